//! One pass from the tips to the centre, which finds the states at the top of every chain.

use std::rc::Rc;

use super::climb::{Climb, Reach};
use super::crowd::{Crowd, Meeting};
use super::history::History;
use super::network::{Network, Spot, via};
use super::opening::{Opener, Opening};
use super::sieve::{Front, Overflow, Room, Sieve};
use super::state::{Cover, Debt, Profile, Scale, State};
use super::step::{Ending, Step};
use crate::Problem;
use crate::search::pace::Pace;
use crate::search::threshold::{Threshold, Verdict};
use crate::support::sort::{Keyed, sort_keyed};

/// What the top of a chain passes on.
struct Side {
    crowd: Crowd,
    front: Front,
}

impl Side {
    fn empty() -> Self {
        let profile = Rc::new(Profile::new(vec![0], Vec::new()));
        let states = vec![State { cover: Cover::SPENT, profile, story: History::BLANK }];
        Self {
            crowd: Crowd { depths: Vec::new(), after: vec![0] },
            front: Front { lanes: vec![states.clone()], states },
        }
    }
}

pub struct Pass<'a> {
    network: &'a Network,
    pub threshold: &'a Threshold,
    pace: &'a Pace,
    room: Room,
    overflow: Overflow,
    history: History,
    /// Some point had more covers than there was room for.
    pub merged_covers: bool,
    /// The chain that the pass has come to.
    pub chain: usize,
}

impl<'a> Pass<'a> {
    pub fn new(network: &'a Network, threshold: &'a Threshold, pace: &'a Pace, room: Room) -> Self {
        Self {
            network,
            threshold,
            pace,
            room,
            overflow: Overflow::Blend,
            history: History::default(),
            merged_covers: false,
            chain: 0,
        }
    }

    /// The open sites of a state that gets past the top of `last`. Undecided if the stories outgrow their room.
    pub async fn run(&mut self, last: usize, overflow: Overflow) -> Verdict<Vec<Spot>> {
        self.overflow = overflow;
        self.history = History::default();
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
        Verdict::Yes(self.history.sites(waiting[0].front.states[0].story))
    }

    fn out_of_room(&self) -> bool {
        let points = self.network.users.len() + self.network.facilities.len();
        self.history.bytes() > 2 * self.room.bytes + 64 * points
    }

    fn sieve<'s>(&mut self, expected: usize, depths: &'s [f64], top: f64) -> Sieve<'s> {
        let limit = self.threshold.limit();
        let range = if self.network.problem == Problem::Clustering { limit / 2.0 } else { limit };
        let horizon = (top + range).max(depths.first().copied().unwrap_or(0.0));
        let sieve = Sieve::new(
            expected,
            self.network.r,
            self.room,
            self.overflow,
            Scale { depths, horizon, mirror: 2.0 * top + limit },
        );
        self.merged_covers |= sieve.merges_covers();
        sieve
    }

    /// Joins the two sides below a chain and climbs to its top.
    async fn climb(&mut self, index: usize, sides: [&Side; 2]) -> Option<Side> {
        let Self { network, threshold, pace, .. } = *self;
        let chain = &network.chains[index];
        let own_count = network.users_before[chain.users.end] - network.users_before[chain.users.start];
        let meeting =
            Meeting::new([&sides[0].crowd, &sides[1].crowd], &network.users[chain.users.clone()], own_count);
        let Crowd { depths, after } = &meeting.crowd;
        let climb = Climb::new(depths, meeting.sources.len() - 1, chain, network.problem, threshold);
        let sites = sites(network, &climb);
        let step = Step {
            climb: &climb,
            after,
            sources: &meeting.sources,
            touched: if chain.first == index { 0 } else { climb.end_from_below(chain.bottom) },
            outside: network.user_count() - network.users_under(index),
        };

        let leaders = leaders(sides, &|site, user| threshold.allows(via(site, user, chain.bottom)));
        // With no site to open, states go straight on to the top and are sieved only there.
        let skipped = if sites.is_empty() { climb.lost } else { 0 };
        let mut sieve = self.sieve(leaders.len(), &depths[skipped..], chain.top);
        for (leader, others, worst) in leaders {
            for lane in &sides[others].front.lanes {
                let Some(partner) = lane[..lane.partition_point(|state| state.cover <= worst)].last() else {
                    continue;
                };
                let pair = if others == 1 { [leader, partner] } else { [partner, leader] };
                let Some(profile) = step.carry(pair) else { continue };
                let story = self.history.join(leader.story, partner.story);
                let mut state = State { cover: leader.cover, profile: Rc::new(profile), story };
                if sites.is_empty() {
                    let Some(top) = step.unopened(&state).and_then(|ending| step.arrive(&ending)) else {
                        continue;
                    };
                    state = top;
                }
                pace.spend(sieve.add(state)).await;
            }
            if self.out_of_room() {
                return None;
            }
        }
        let bases = sieve.finish();
        let crowd = Crowd { depths: depths[climb.lost..].to_vec(), after: after[climb.lost..].to_vec() };
        pace.spend(4 * depths.len() + 8 * sites.len() * bases.lanes.len()).await;
        if sites.is_empty() {
            return Some(Side { crowd, front: bases });
        }

        let mut openings = Vec::new();
        for lane in &bases.lanes {
            let history = &mut self.history;
            Opener { chain: index, sites: &sites, after, lost: climb.lost, r: network.r, history }.run(
                lane,
                &|state| step.first_uncovered(state.cover),
                &mut openings,
            );
            if self.out_of_room() {
                return None;
            }
        }
        let endings = self.endings(index, &step, &sites, &openings, &bases.states);
        let mut sieve = self.sieve(endings.len(), &depths[climb.lost..], chain.top);
        for ending in &endings {
            if let Some(state) = step.arrive(ending) {
                pace.spend(sieve.add(state)).await;
            }
        }
        Some(Side { crowd, front: sieve.finish() })
    }

    /// Every way to reach the top, best cover first.
    fn endings<'s>(
        &mut self,
        chain: usize,
        step: &Step,
        sites: &[Reach],
        openings: &[Opening<'s>],
        bases: &'s [State],
    ) -> Vec<Ending<'s>> {
        let mut order: Vec<Keyed> =
            openings.iter().zip(0..).map(|(opening, index)| (!(opening.site as u64), index)).collect();
        sort_keyed(&mut order);
        let debt = |site: &Reach, owed| Debt { depth: site.depth, owed, limit: site.limit };
        let (mut paired, mut endings) = (Vec::new(), Vec::<Ending>::new());
        for &(_, index) in &order {
            let Opening { base, site, left, owed, story } = openings[index as usize];
            let (reach, last) = (&sites[site], &sites[sites.len() - 1]);
            let cover = step.cover_at_top(reach.end, reach.depth);
            let ending = Ending { cover, base, left, debts: [debt(reach, owed), debt(last, 0)], story };
            if endings.iter().rev().take(2).any(|higher| higher.beats(&ending)) {
                continue;
            }
            endings.push(ending);
            // After a site that still owes, another takes nobody and only adds reach, so it may as well be
            // the last. In clustering its users can name a cluster higher up.
            if owed > 0 && site + 1 < sites.len() && self.network.problem == Problem::Gathering {
                paired.push(Ending {
                    cover: Cover::by_site(last.depth),
                    debts: [debt(reach, owed), debt(last, self.network.r)],
                    story: self.history.open(story, chain, last.depth),
                    ..ending
                });
            }
        }
        paired.append(&mut endings);
        let mut endings = self.thin(paired, step.after.len() - step.climb.lost);
        endings.extend(bases.iter().map_while(|base| step.unopened(base)));
        endings
    }

    /// Brings too many endings down to about the room there is, before their profiles cost anything.
    fn thin<'s>(&mut self, endings: Vec<Ending<'s>>, users: usize) -> Vec<Ending<'s>> {
        let stride = self.room.stride(endings.len(), users);
        if stride <= 1 {
            return endings;
        }
        self.merged_covers = true;
        let mut kept: Vec<Ending> = Vec::new();
        for neighbours in endings.chunks(stride) {
            let start = kept.len();
            for ending in neighbours {
                match kept[start..].iter_mut().find(|kept| std::ptr::eq(kept.base, ending.base)) {
                    Some(kept) if self.overflow == Overflow::Blend => kept.blend(ending),
                    Some(_) => {}
                    None => kept.push(*ending),
                }
            }
        }
        kept
    }
}

/// The sites of a chain. In clustering a user's site is half the threshold above it, so on the chain that
/// loses the user.
fn sites(network: &Network, climb: &Climb) -> Vec<Reach> {
    if network.problem == Problem::Clustering {
        return climb.sites(&climb.depths[..climb.lost]);
    }
    let mut depths: Vec<f64> =
        network.facilities[climb.chain.facilities.clone()].iter().map(|point| point.spot.depth).collect();
    depths.dedup();
    climb.sites(&depths)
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
