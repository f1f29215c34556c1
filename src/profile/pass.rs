//! One pass from the tips to the centre, which finds the states at the top of every chain.

use std::rc::Rc;

use super::climb::{Climb, Reach, merged};
use super::history::History;
use super::network::{Network, Point, Spot, via};
use super::opening::{Opener, Opening};
use super::sieve::{Front, Overflow, Room, Sieve};
use super::state::{Cover, Debt, Profile, Scale, State};
use crate::Problem;
use crate::pace::Pace;
use crate::probe::{Threshold, Verdict};
use crate::simd::{Four, update};
use crate::sort::{Keyed, sort_keyed};

/// Users by depth, deepest first. Those at one depth count as one stack.
struct Crowd {
    depths: Vec<f64>,
    /// `after[k]` counts the users from index k on. It ends with a 0.
    after: Vec<i32>,
}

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

/// The users of a chain and of the two sides below it, as one list.
struct Meeting {
    crowd: Crowd,
    /// For each user from below, and for one past the last, the matching index in each side's list.
    sources: Vec<[u32; 2]>,
}

impl Meeting {
    fn new(sides: [&Side; 2], own: &[Point], own_count: i32) -> Self {
        let [a, b] = sides.map(|side| &side.crowd);
        let most = a.depths.len() + b.depths.len() + own.len() + 1;
        let mut crowd = Crowd { depths: Vec::with_capacity(most), after: Vec::with_capacity(most) };
        let mut sources = Vec::with_capacity(most - own.len());
        let (mut i, mut j) = (0, 0);
        loop {
            let [x, y] = [a.depths.get(i), b.depths.get(j)].map(|depth| depth.copied().unwrap_or(-1.0));
            sources.push([i as u32, j as u32]);
            if x < 0.0 && y < 0.0 {
                break;
            }
            crowd.depths.push(if x > y { x } else { y });
            crowd.after.push(a.after[i] + b.after[j] + own_count);
            i += usize::from(x >= y);
            j += usize::from(y >= x);
        }
        let (mut left, mut previous) = (own_count, -1.0);
        for user in own {
            if user.spot.depth != previous {
                previous = user.spot.depth;
                crowd.depths.push(previous);
                crowd.after.push(left);
            }
            left -= user.count as i32;
        }
        crowd.after.push(0);
        Self { crowd, sources }
    }
}

pub struct Pass<'a> {
    network: &'a Network,
    threshold: &'a Threshold,
    pace: &'a Pace,
    room: Room,
    overflow: Overflow,
    history: History,
    /// Some point had more covers than there was room for.
    pub merged_covers: bool,
}

impl<'a> Pass<'a> {
    pub fn new(
        network: &'a Network,
        threshold: &'a Threshold,
        pace: &'a Pace,
        room: Room,
        overflow: Overflow,
    ) -> Self {
        Self { network, threshold, pace, room, overflow, history: History::default(), merged_covers: false }
    }

    /// The open sites of a state that gets past the centre. Undecided if the stories outgrow their room.
    pub async fn run(&mut self) -> Verdict<Vec<Spot>> {
        let (empty, mut waiting) = (Side::empty(), Vec::new());
        for chain in 0..self.network.chains.len() {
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
        let meeting = Meeting::new(sides, &network.users[chain.users.clone()], own_count);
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
        let mut sieve = self.sieve(leaders.len(), depths, chain.top);
        for (leader, others, worst) in leaders {
            for lane in &sides[others].front.lanes {
                let Some(partner) = lane[..lane.partition_point(|state| state.cover <= worst)].last() else {
                    continue;
                };
                let pair = if others == 1 { [leader, partner] } else { [partner, leader] };
                if let Some(profile) = step.carry(pair) {
                    let story = self.history.join(leader.story, partner.story);
                    pace.spend(sieve.add(State { cover: leader.cover, profile: Rc::new(profile), story }))
                        .await;
                }
            }
            if self.out_of_room() {
                return None;
            }
        }
        let bases = sieve.finish();

        let mut openings = Vec::new();
        for lane in bases.lanes.iter().filter(|_| !sites.is_empty()) {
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
        pace.spend(4 * depths.len() + 8 * sites.len() * bases.lanes.len()).await;

        let endings = self.endings(index, &step, &sites, &openings, &bases.states);
        let mut sieve = self.sieve(endings.len(), &depths[climb.lost..], chain.top);
        for ending in &endings {
            if let Some(state) = step.arrive(ending) {
                pace.spend(sieve.add(state)).await;
            }
        }
        let crowd = Crowd { depths: depths[climb.lost..].to_vec(), after: after[climb.lost..].to_vec() };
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
        let (mut paired, mut endings) = (Vec::new(), Vec::new());
        for &(_, index) in &order {
            let Opening { base, site, left, owed, story } = openings[index as usize];
            let (reach, last) = (&sites[site], &sites[sites.len() - 1]);
            let cover = step.cover_at_top(reach.end, reach.depth);
            let ending = Ending { cover, base, left, debts: [debt(reach, owed), debt(last, 0)], story };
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
        for base in bases {
            let uncovered = step.first_uncovered(base.cover);
            if uncovered < step.climb.lost {
                break;
            }
            let cover = step.cover_at_top(uncovered, base.cover.depth());
            let debts = [Debt { depth: 0.0, owed: 0, limit: 0 }; 2];
            paired.push(Ending { cover, base, left: i32::MAX, debts, story: base.story });
        }
        paired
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
        if let Some(worst) = others[..fitting].last().filter(|worst| leads(leader.cover, worst.cover)) {
            found.push((leader, 1 - own, worst.cover));
        }
    }
}

/// A state at the top of a chain, before its profile is built.
#[derive(Clone, Copy)]
struct Ending<'a> {
    cover: Cover,
    base: &'a State,
    /// The free users after the last one that the chain's sites take.
    left: i32,
    /// Those of the chain's sites, where they owe more than 0.
    debts: [Debt; 2],
    story: u32,
}

/// Moves single states along one chain.
struct Step<'a> {
    climb: &'a Climb<'a>,
    after: &'a [i32],
    sources: &'a [[u32; 2]],
    /// No site below the chain reaches the users from this index on.
    touched: usize,
    /// The users that are neither on the chain nor below it.
    outside: i32,
}

impl Step<'_> {
    /// Adds a state of each side and climbs with no site opened. `None` if a debt can never be paid.
    #[inline(never)]
    fn carry(&self, pair: [&State; 2]) -> Option<Profile> {
        let [a, b] = pair.map(|state| &*state.profile);
        let mut used = vec![0; self.touched + 1];
        for (used, &[i, j]) in used.iter_mut().zip(self.sources) {
            *used = a.used_from(i as usize) + b.used_from(j as usize);
        }
        let mut profile = Profile::new(used, Vec::new());
        let mut debts = merged(&a.debts, &b.debts, |debt| debt.depth);
        for debt in &mut debts {
            let reach = self.climb.site_below(debt.depth);
            let free_from = |index: usize| self.after[index] - profile.used_from(index);
            let taken = debt.owed.min(free_from(reach.first) - free_from(reach.due()));
            if taken < debt.owed && !reach.passes {
                return None;
            } else if taken > 0 {
                profile.take(self.after, reach.first, taken);
            }
            debt.owed -= taken;
            debt.limit = reach.limit;
        }
        debts.retain(|debt| debt.owed > 0);
        profile.debts = debts;
        (profile.total() <= self.after[0] + self.outside).then_some(profile)
    }

    /// The first user of the list that a cover at the bottom leaves uncovered, or one past the last.
    #[inline(never)]
    fn first_uncovered(&self, cover: Cover) -> usize {
        if cover.is_complete() {
            self.climb.end_from_below(cover.depth())
        } else {
            self.climb.depths.partition_point(|&depth| depth > cover.depth())
        }
    }

    #[inline(never)]
    fn cover_at_top(&self, first_uncovered: usize, site: f64) -> Cover {
        match self.climb.depths.get(first_uncovered) {
            Some(&depth) => Cover::missing(depth),
            None if self.climb.passes(site) => Cover::by_site(site),
            None => Cover::SPENT,
        }
    }

    /// Builds the profile over the users not lost. `None` if it owes more than the whole tree has.
    #[inline(never)]
    fn arrive(&self, ending: &Ending) -> Option<State> {
        let (base, lost) = (&ending.base.profile, self.climb.lost);
        let after = &self.after[lost..];
        let mut used = Vec::with_capacity(after.len());
        used.extend_from_slice(base.used.get(lost..).unwrap_or_default());
        used.resize(after.len(), 0);
        update(&mut used, after, after, |used, all, _| used.max(all - Four::all(ending.left)));
        let owing = base.debts.iter().chain(&ending.debts).filter(|debt| debt.owed > 0);
        let profile =
            Profile::new(used, owing.map(|&debt| Debt { limit: debt.limit - lost, ..debt }).collect());
        let payable = profile.total() <= self.after[lost] + self.outside;
        payable.then(|| State { cover: ending.cover, profile: Rc::new(profile), story: ending.story })
    }
}
