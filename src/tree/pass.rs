//! One pass from the tips to the centre, which finds the states at the top of every chain.

use std::rc::Rc;

use super::back_pointers::BackPointers;
use super::beam::{Beam, Budget, Overflow, ParetoFront};
use super::network::{Network, Spot, via};
use super::opening::{Opener, Opening};
use super::reach::{Reach, Reaches};
use super::state::{AreaScale, Cover, Debt, Profile, State};
use super::transition::{Candidate, Transition};
use super::user_list::{MergedUsers, UserList};
use crate::Problem;
use crate::search::pace::Pace;
use crate::search::threshold::{Threshold, Verdict};
use crate::support::sort::{Keyed, sort_keyed};

/// What the top of a chain passes on.
struct Side {
    users: UserList,
    front: ParetoFront,
}

impl Side {
    fn empty() -> Self {
        let profile = Rc::new(Profile::new(vec![0], Vec::new()));
        let states = vec![State { cover: Cover::SPENT, profile, back_pointer: BackPointers::NONE }];
        Self {
            users: UserList { depths: Vec::new(), after: vec![0] },
            front: ParetoFront { lanes: vec![states.clone()], states },
        }
    }
}

pub struct Pass<'a> {
    network: &'a Network,
    pub threshold: &'a Threshold,
    pace: &'a Pace,
    budget: Budget,
    overflow: Overflow,
    back_pointers: BackPointers,
    /// Some point had more covers than there was budget for.
    pub merged_covers: bool,
    /// The chain that the pass has come to.
    pub chain: usize,
}

impl<'a> Pass<'a> {
    pub fn new(network: &'a Network, threshold: &'a Threshold, pace: &'a Pace, budget: Budget) -> Self {
        Self {
            network,
            threshold,
            pace,
            budget,
            overflow: Overflow::Blend,
            back_pointers: BackPointers::default(),
            merged_covers: false,
            chain: 0,
        }
    }

    /// The open sites of a state that gets past the top of `last`. Undecided if the back-pointers outgrow their budget.
    pub async fn run(&mut self, last: usize, overflow: Overflow) -> Verdict<Vec<Spot>> {
        self.overflow = overflow;
        self.back_pointers = BackPointers::default();
        let (empty, mut waiting) = (Side::empty(), Vec::new());
        for chain in self.network.chains[last].first..last + 1 {
            self.chain = chain;
            let below = waiting.len() - self.network.children(chain).count();
            let sides = [below, below + 1].map(|index| waiting.get(index).unwrap_or(&empty));
            let Some(side) = self.climb(chain, sides).await else { return Verdict::Undecided };
            if side.front.states.is_empty() {
                return Verdict::No;
            }
            waiting.truncate(below);
            waiting.push(side);
        }
        Verdict::Yes(self.back_pointers.sites(waiting[0].front.states[0].back_pointer))
    }

    fn out_of_memory(&self) -> bool {
        let points = self.network.users.len() + self.network.facilities.len();
        self.back_pointers.bytes() > 2 * self.budget.bytes + 64 * points
    }

    fn beam<'s>(&mut self, expected: usize, depths: &'s [f64], top: f64) -> Beam<'s> {
        let limit = self.threshold.limit();
        let range = if self.network.problem == Problem::Clustering { limit / 2.0 } else { limit };
        let horizon = (top + range).max(depths.first().copied().unwrap_or(0.0));
        let beam = Beam::new(
            expected,
            self.network.r,
            self.budget,
            self.overflow,
            AreaScale { depths, horizon, mirror: 2.0 * top + limit },
        );
        self.merged_covers |= beam.merges_covers();
        beam
    }

    /// Joins the two sides below a chain and climbs to its top.
    async fn climb(&mut self, index: usize, sides: [&Side; 2]) -> Option<Side> {
        let Self { network, threshold, pace, .. } = *self;
        let chain = &network.chains[index];
        let own_count = network.users_before[chain.users.end] - network.users_before[chain.users.start];
        let meeting = MergedUsers::new(
            [&sides[0].users, &sides[1].users],
            &network.users[chain.users.clone()],
            own_count,
        );
        let UserList { depths, after } = &meeting.users;
        let reaches = Reaches::new(depths, meeting.sources.len() - 1, chain, network.problem, threshold);
        let sites = sites(network, &reaches);
        let transition = Transition {
            reaches: &reaches,
            after,
            sources: &meeting.sources,
            touched: if chain.first == index { 0 } else { reaches.end_from_below(chain.bottom) },
            outside: network.user_count() - network.users_under(index),
        };

        let leaders = leaders(sides, &|site, user| threshold.allows(via(site, user, chain.bottom)));
        // With no site to open, states go straight on to the top and are sieved only there.
        let skipped = if sites.is_empty() { reaches.lost } else { 0 };
        let mut beam = self.beam(leaders.len(), &depths[skipped..], chain.top);
        for (leader, others, worst) in leaders {
            for lane in &sides[others].front.lanes {
                let Some(partner) = lane[..lane.partition_point(|state| state.cover <= worst)].last() else {
                    continue;
                };
                let pair = if others == 1 { [leader, partner] } else { [partner, leader] };
                let Some(profile) = transition.carry(pair) else { continue };
                let back_pointer = self.back_pointers.join(leader.back_pointer, partner.back_pointer);
                let mut state = State { cover: leader.cover, profile: Rc::new(profile), back_pointer };
                if sites.is_empty() {
                    let Some(top) =
                        transition.unopened(&state).and_then(|candidate| transition.arrive(&candidate))
                    else {
                        continue;
                    };
                    state = top;
                }
                pace.spend(beam.add(state)).await;
            }
            if self.out_of_memory() {
                return None;
            }
        }
        let bases = beam.finish();
        let users =
            UserList { depths: depths[reaches.lost..].to_vec(), after: after[reaches.lost..].to_vec() };
        pace.spend(4 * depths.len() + 8 * sites.len() * bases.lanes.len()).await;
        if sites.is_empty() {
            return Some(Side { users, front: bases });
        }

        let mut openings = Vec::new();
        for lane in &bases.lanes {
            let back_pointers = &mut self.back_pointers;
            Opener { chain: index, sites: &sites, after, lost: reaches.lost, r: network.r, back_pointers }
                .run(lane, &|state| transition.first_uncovered(state.cover), &mut openings);
            if self.out_of_memory() {
                return None;
            }
        }
        let candidates = self.candidates(index, &transition, &sites, &openings, &bases.states);
        let mut beam = self.beam(candidates.len(), &depths[reaches.lost..], chain.top);
        for candidate in &candidates {
            if let Some(state) = transition.arrive(candidate) {
                pace.spend(beam.add(state)).await;
            }
        }
        Some(Side { users, front: beam.finish() })
    }

    /// Every way to reach the top, best cover first.
    fn candidates<'s>(
        &mut self,
        chain: usize,
        transition: &Transition,
        sites: &[Reach],
        openings: &[Opening<'s>],
        bases: &'s [State],
    ) -> Vec<Candidate<'s>> {
        let mut order: Vec<Keyed> =
            openings.iter().zip(0..).map(|(opening, index)| (!(opening.site as u64), index)).collect();
        sort_keyed(&mut order);
        let debt = |site: &Reach, owed| Debt { depth: site.depth, owed, limit: site.limit };
        let (mut paired, mut candidates) = (Vec::new(), Vec::<Candidate>::new());
        for &(_, index) in &order {
            let Opening { base, site, left, owed, back_pointer } = openings[index as usize];
            let (reach, last) = (&sites[site], &sites[sites.len() - 1]);
            let cover = transition.cover_at_top(reach.end, reach.depth);
            let candidate =
                Candidate { cover, base, left, debts: [debt(reach, owed), debt(last, 0)], back_pointer };
            if candidates.iter().rev().take(2).any(|higher| higher.beats(&candidate)) {
                continue;
            }
            candidates.push(candidate);
            // After a site that still owes, another takes nobody and only adds reach, so it may as well be
            // the last. In clustering its users can name a cluster higher up.
            if owed > 0 && site + 1 < sites.len() && self.network.problem == Problem::Gathering {
                paired.push(Candidate {
                    cover: Cover::by_site(last.depth),
                    debts: [debt(reach, owed), debt(last, self.network.r)],
                    back_pointer: self.back_pointers.open(back_pointer, chain, last.depth),
                    ..candidate
                });
            }
        }
        paired.append(&mut candidates);
        let mut candidates = self.thin(paired, transition.after.len() - transition.reaches.lost);
        candidates.extend(bases.iter().map_while(|base| transition.unopened(base)));
        candidates
    }

    /// Brings too many candidates down to about the budget there is, before their profiles cost anything.
    fn thin<'s>(&mut self, candidates: Vec<Candidate<'s>>, users: usize) -> Vec<Candidate<'s>> {
        let stride = self.budget.stride(candidates.len(), users);
        if stride <= 1 {
            return candidates;
        }
        self.merged_covers = true;
        let mut kept: Vec<Candidate> = Vec::new();
        for neighbours in candidates.chunks(stride) {
            let start = kept.len();
            for candidate in neighbours {
                match kept[start..].iter_mut().find(|kept| std::ptr::eq(kept.base, candidate.base)) {
                    Some(kept) if self.overflow == Overflow::Blend => kept.blend(candidate),
                    Some(_) => {}
                    None => kept.push(*candidate),
                }
            }
        }
        kept
    }
}

/// The sites of a chain. In clustering a user's site is half the threshold above it, so on the chain that
/// loses the user.
fn sites(network: &Network, reaches: &Reaches) -> Vec<Reach> {
    if network.problem == Problem::Clustering {
        return reaches.sites(&reaches.depths[..reaches.lost]);
    }
    let mut depths: Vec<f64> =
        network.facilities[reaches.chain.facilities.clone()].iter().map(|point| point.spot.depth).collect();
    depths.dedup();
    reaches.sites(&depths)
}

/// At a fork, one state of each pair sets the cover. These are the states that do so in some pair, best
/// first, each with the index of the other side and the worst cover there that leaves it the lead.
fn leaders<'s>(sides: [&'s Side; 2], reaches: &dyn Fn(f64, f64) -> bool) -> Vec<(&'s State, usize, Cover)> {
    let leads = |a: Cover, b: Cover| match (a.is_complete(), b.is_complete()) {
        (true, true) => a <= b,
        (true, false) => reaches(a.depth(), b.depth()),
        (false, true) => !reaches(b.depth(), a.depth()),
        (false, false) => a >= b,
    };
    let mut rest = sides.map(|side| &side.front.states[..]);
    let mut found = Vec::new();
    loop {
        let own =
            usize::from(rest[0].first().is_none_or(|a| rest[1].first().is_some_and(|b| b.cover < a.cover)));
        let Some(leader) = rest[own].split_off_first() else { return found };
        let others = &sides[1 - own].front.states;
        let fitting =
            others.partition_point(|other| other.cover.is_complete() || leads(leader.cover, other.cover));
        // Of two equal complete covers, the first side's leads.
        let yields = |other: Cover| own == 1 && other == leader.cover && other.is_complete();
        if let Some(worst) = others[..fitting].last()
            && leads(leader.cover, worst.cover)
            && !yields(worst.cover)
        {
            found.push((leader, 1 - own, worst.cover));
        }
    }
}
