//! The profile pass: one climb from the tips to the centre, which finds the states at the top of every chain.

use std::rc::Rc;

use super::back_pointers::{BackPointer, BackPointers};
use super::beam::{Beam, Overflow, ParetoFront};
use super::budget::{Budget, Budgets};
use super::cover::{Cover, Leader, leaders};
use super::network::{Network, Spot, via};
use super::opening::{Opener, Opening};
use super::outside::Outside;
use super::reach::{Reach, Reaches};
use super::state::{AreaScale, Debt, Profile, State};
use super::transition::{Candidate, Transition};
use super::user_list::{MergedUsers, UserList};
use crate::Problem;
use crate::search::pace::Pace;
use crate::search::threshold::{Threshold, Verdict};
use crate::support::sort::{Keyed, descending, sort_keyed};

/// What the top of a chain passes on.
pub struct Side {
    pub users: UserList,
    pub front: ParetoFront,
}

impl Side {
    pub fn empty() -> Self {
        let profile = Rc::new(Profile::new(vec![0], Vec::new()));
        let states = vec![State { cover: Cover::SPENT, profile, back_pointer: BackPointer::NONE }];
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
    budgets: Budgets,
    /// That of the present chain.
    budget: Budget,
    overflow: Overflow,
    back_pointers: BackPointers,
    /// Some point had more covers than its budget allowed.
    pub merged_covers: bool,
    /// The chain that the pass has come to.
    pub chain: usize,
}

impl<'a> Pass<'a> {
    pub fn new(network: &'a Network, threshold: &'a Threshold, pace: &'a Pace, budgets: Budgets) -> Self {
        Self {
            network,
            threshold,
            pace,
            budget: budgets.on(0),
            budgets,
            overflow: Overflow::Blend,
            back_pointers: BackPointers::default(),
            merged_covers: false,
            chain: 0,
        }
    }

    /// The open sites of a state that gets past the top of `last`.
    /// Undecided if the back-pointers outgrow their budget.
    pub async fn run(&mut self, last: usize, overflow: Overflow) -> Verdict<Vec<Spot>> {
        self.overflow = overflow;
        self.back_pointers = BackPointers::default();
        let (empty, mut waiting) = (Side::empty(), Vec::new());
        for chain in self.network.chains[last].first..last + 1 {
            self.chain = chain;
            self.budget = self.budgets.on(chain);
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
            AreaScale { depths, horizon, top, threshold: limit },
        );
        self.merged_covers |= beam.merges_covers();
        beam
    }

    /// Joins the two sides below a chain and climbs to its top. `None` if memory runs out.
    pub async fn climb(&mut self, index: usize, sides: [&Side; 2]) -> Option<Side> {
        let Self { network, threshold, pace, .. } = *self;
        let own = network.chains[index].users.clone();
        let MergedUsers { mut users, sources } =
            MergedUsers::new(sides.map(|side| &side.users), &network.users[own.clone()], network.count(own));
        let reaches = Reaches::new(network, index, &users.depths, sources.len() - 1, threshold);
        let sites = sites(network, &reaches);
        let outside = Outside::new(network, index, threshold);
        let transition = Transition { reaches: &reaches, after: &users.after, sources: &sources, outside };

        let mut front = self.join(&transition, sides, sites.is_empty()).await?;
        pace.spend(4 * users.depths.len() + 8 * sites.len() * front.lanes.len()).await;
        if !sites.is_empty() {
            front = self.open_sites(index, &transition, &sites, &front).await?;
        }
        pace.spend(transition.outside.take_work()).await;
        let lost = reaches.lost;
        users.depths.drain(..lost);
        users.after.drain(..lost);
        Some(Side { users, front })
    }

    /// Pairs the states of the two sides. With `to_top`, for a chain with no site, they go straight on to its top.
    async fn join(
        &mut self,
        transition: &Transition<'_>,
        sides: [&Side; 2],
        to_top: bool,
    ) -> Option<ParetoFront> {
        let Reaches { depths, lost, chain, .. } = *transition.reaches;
        let across = |site, user| self.threshold.allows(via(site, user, chain.bottom));
        let leaders: Vec<_> =
            leaders(sides.map(|side| &side.front.states[..]), |state| state.cover, across).collect();
        let mut beam = self.beam(leaders.len(), if to_top { &depths[lost..] } else { depths }, chain.top);
        for Leader { state: leader, other_side, last_partner } in leaders {
            for lane in &sides[other_side].front.lanes {
                let partners = &lane[..lane.partition_point(|state| state.cover <= last_partner.cover)];
                let Some(partner) = partners.last() else { continue };
                let pair = if other_side == 1 { [leader, partner] } else { [partner, leader] };
                let Some(profile) = transition.carry(pair) else { continue };
                let back_pointer = self.back_pointers.join(leader.back_pointer, partner.back_pointer);
                let joined = State { cover: leader.cover, profile: Rc::new(profile), back_pointer };
                let state = if to_top {
                    transition.unopened(&joined).and_then(|candidate| transition.arrive(&candidate))
                } else {
                    Some(joined)
                };
                if let Some(state) = state {
                    self.pace.spend(beam.add(state)).await;
                }
            }
            if self.out_of_memory() {
                return None;
            }
        }
        Some(beam.finish())
    }

    /// The states at the top of a chain, from the `bases` at its bottom.
    async fn open_sites(
        &mut self,
        chain: usize,
        transition: &Transition<'_>,
        sites: &[Reach],
        bases: &ParetoFront,
    ) -> Option<ParetoFront> {
        let (Transition { reaches, after, .. }, r) = (transition, self.network.r);
        let mut openings = Vec::new();
        for lane in &bases.lanes {
            let back_pointers = &mut self.back_pointers;
            let mut opener = Opener { chain, sites, after, lost: reaches.lost, r, back_pointers };
            opener.run(lane, |state| transition.first_uncovered(state.cover), &mut openings);
            if self.out_of_memory() {
                return None;
            }
        }
        let candidates = self.candidates(chain, transition, sites, &openings, &bases.states);
        let mut beam = self.beam(candidates.len(), &reaches.depths[reaches.lost..], reaches.chain.top);
        for state in candidates.iter().filter_map(|candidate| transition.arrive(candidate)) {
            self.pace.spend(beam.add(state)).await;
        }
        Some(beam.finish())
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
        let mut order: Vec<Keyed> = openings
            .iter()
            .zip(0..)
            .map(|(opening, index)| (descending(opening.site as u64), index))
            .collect();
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
            // After a site that still owes, a second one takes nobody and only adds reach, so it may as well be
            // the highest. Clustering needs no such pair: a user in its reach can name a site higher up.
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

    /// Brings too many candidates down to about what the budget allows, before their profiles cost anything.
    fn thin<'s>(&mut self, candidates: Vec<Candidate<'s>>, users: usize) -> Vec<Candidate<'s>> {
        let per_cover = self.budget.states_per_cover(candidates.len(), users);
        if per_cover <= 1 {
            return candidates;
        }
        self.merged_covers = true;
        let mut kept: Vec<Candidate> = Vec::new();
        for neighbours in candidates.chunks(per_cover) {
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
