//! The counting pass: a climb like the profile pass, with one number in place of each profile.
//!
//! The open sites of a connected part of the tree need r users each, and can take only users who reach that
//! part. A choice of sites has a *deficit*: what they need, less such users who are already lost. The users
//! still in reach must make it up. Every grouping passes this test, so a no is proven. A yes suggests sites.

use std::collections::VecDeque;

use super::back_pointers::BackPointers;
use super::cover::{Cover, leaders};
use super::network::{Network, Point, Spot, lesser, via};
use super::outside::Outside;
use super::tally::{Tallies, Tally};
use crate::Problem;
use crate::search::pace::Pace;
use crate::search::threshold::Threshold;
use crate::support::sort::by_position;

pub struct Counting<'a> {
    network: &'a Network,
    pace: &'a Pace,
    /// Indices into `Network::users`, highest first.
    by_depth: Vec<u32>,
}

impl<'a> Counting<'a> {
    pub fn new(network: &'a Network, pace: &'a Pace) -> Self {
        let order = by_position(network.users.len(), |index| network.users[index].spot.depth);
        Self { network, pace, by_depth: order.iter().map(|item| item.1).collect() }
    }

    /// The open sites of a tally that gets past the centre, if any does.
    pub async fn run(&self, threshold: &Threshold) -> Option<Vec<Spot>> {
        let Self { network, pace, .. } = *self;
        let losses = self.losses(threshold);
        let mut climb = Climb {
            network,
            threshold,
            back_pointers: BackPointers::default(),
            work: 8 * network.users.len(),
        };
        let (mut waiting, mut lost_here) = (Vec::new(), Vec::new());
        for chain in 0..network.chains.len() {
            let mut below = network.children(chain).filter_map(|_| waiting.pop());
            let mut tallies = match (below.next(), below.next()) {
                (Some(light), Some(heavy)) => climb.join(chain, heavy, light),
                (only, _) => only.unwrap_or_else(Tallies::empty),
            };
            lost_here.clear();
            lost_here.extend(losses.on(chain).map(|user| &network.users[user]));
            climb.ascend(chain, &mut tallies, &lost_here);
            tallies.best_cover()?;
            waiting.push(tallies);
            pace.spend(std::mem::take(&mut climb.work)).await;
        }
        let last = waiting[0].least_demand().filter(|tally| waiting[0].deficit(tally) == 0)?;
        Some(climb.back_pointers.sites(last.back_pointer))
    }

    fn losses(&self, threshold: &Threshold) -> Losses {
        let network = self.network;
        // Users come deepest first, so each gets past the chains that those before it got past. `skip` leads
        // from such a chain to the highest that has been reached from it.
        let mut skip: Vec<usize> = network.chains.iter().map(|chain| chain.parent).collect();
        let mut lost_on = vec![0; network.users.len()];
        for &user in self.by_depth.iter().rev() {
            let Spot { mut chain, depth } = network.users[user as usize].spot;
            let mut last = chain;
            while last != network.root() && !network.is_lost(depth, network.chains[last].top, threshold) {
                last = skip[last];
            }
            while chain != last {
                chain = std::mem::replace(&mut skip[chain], last);
            }
            lost_on[user as usize] = last;
        }
        let mut losses =
            Losses { first: vec![None; network.chains.len()], next: vec![None; network.users.len()] };
        for &user in &self.by_depth {
            losses.next[user as usize] = losses.first[lost_on[user as usize]].replace(user);
        }
        losses
    }
}

/// For each chain, a linked list of the stacks that are lost on it, deepest first.
struct Losses {
    first: Vec<Option<u32>>,
    next: Vec<Option<u32>>,
}

impl Losses {
    fn on(&self, chain: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.first[chain], |&user| self.next[user as usize]).map(|user| user as usize)
    }
}

/// The users that sites on a chain or below it can have had.
struct Supply<'a> {
    network: &'a Network,
    threshold: &'a Threshold,
    chain: usize,
    outside: Outside<'a>,
}

impl<'a> Supply<'a> {
    fn new(network: &'a Network, chain: usize, threshold: &'a Threshold) -> Self {
        Self { network, threshold, chain, outside: Outside::new(network, chain, threshold) }
    }

    /// Whether there are `demand` users below the highest site, at the depth `site`, or in its reach.
    fn meets(&self, demand: i32, site: f64) -> bool {
        let own = self.network.chains[self.chain].users.clone();
        let reached = self.network.users[own.clone()]
            .partition_point(|user| self.threshold.allows(site - user.spot.depth));
        let inside = self.network.count(self.network.stacks_under(self.chain).start..own.start + reached);
        self.outside.has(site, i64::from(demand - inside))
    }
}

/// One counting pass under way.
struct Climb<'a> {
    network: &'a Network,
    threshold: &'a Threshold,
    back_pointers: BackPointers,
    work: usize,
}

impl Climb<'_> {
    /// The tallies at the bottom of `chain`, from those of the two sides below it.
    fn join(&mut self, chain: usize, mut heavy: Tallies, light: Tallies) -> Tallies {
        let Self { network, threshold, .. } = *self;
        let fork = network.chains[chain].bottom;
        let across = |site, user| threshold.allows(via(site, user, fork));
        if light.highest_site.is_infinite() {
            // With no site on it, a side is to the other just its deepest user.
            if let Some(tally) = light.uncovered.front() {
                heavy.add_user(tally.cover.depth(), |site| across(site, tally.cover.depth()));
            }
            return heavy;
        }
        let mut joined = Tallies {
            covered: VecDeque::new(),
            uncovered: VecDeque::new(),
            lost: heavy.lost + light.lost,
            highest_site: lesser(heavy.highest_site, light.highest_site),
        };
        let (sides, lists) = ([&heavy, &light], [heavy.list(), light.list()]);
        let supply = Supply::new(network, chain, threshold);
        let mut least = network.user_count() - joined.lost + 1;
        for leader in leaders([&lists[0], &lists[1]], |tally: &Tally| tally.cover, across) {
            let (tally, partner) = (leader.state, leader.last_partner);
            let deficits =
                [sides[1 - leader.other_side].deficit(tally), sides[leader.other_side].deficit(partner)];
            let deficit = deficits[0] + deficits[1];
            if deficit >= least {
                continue;
            }
            let demand = joined.lost + deficit;
            // A deficit from one side alone has been checked there.
            let site = if tally.cover.is_complete() { tally.cover.depth() } else { joined.highest_site };
            if deficits[0] > 0 && deficits[1] > 0 && !supply.meets(demand, site) {
                continue;
            }
            least = deficit;
            let back_pointer = self.back_pointers.join(tally.back_pointer, partner.back_pointer);
            let list = if tally.cover.is_complete() { &mut joined.covered } else { &mut joined.uncovered };
            list.push_back(Tally { cover: tally.cover, demand, back_pointer });
        }
        self.work += 4 * (lists[0].len() + lists[1].len()) + supply.outside.take_work();
        joined
    }

    /// Takes `tallies` from the bottom of a chain to its top. `lost` are the stacks lost on the way.
    fn ascend(&mut self, index: usize, tallies: &mut Tallies, mut lost: &[&Point]) {
        let Self { network, threshold, .. } = *self;
        let chain = &network.chains[index];
        let clustering = network.problem == Problem::Clustering;
        let own = &network.users[chain.users.clone()];
        let sites: Vec<f64> = if clustering {
            lost.iter().map(|user| user.spot.depth).collect()
        } else {
            network.facilities[chain.facilities.clone()].iter().map(|facility| facility.spot.depth).collect()
        };
        self.work += 8 * (1 + own.len() + sites.len());
        let mut arrived = 0;
        let mut arrive_up_to = |tallies: &mut Tallies, depth: f64| {
            while let Some(user) = own.get(arrived).filter(|user| user.spot.depth >= depth) {
                tallies.add_user(user.spot.depth, |site| threshold.allows(site - user.spot.depth));
                arrived += 1;
            }
        };
        let supply = Supply::new(network, index, threshold);
        for site in sites {
            arrive_up_to(tallies, site);
            let too_deep = |user: f64| if clustering { user > site } else { !threshold.allows(user - site) };
            while lost.first().is_some_and(|user| too_deep(user.spot.depth)) {
                tallies.lose(lost[0]);
                lost = &lost[1..];
            }
            let Some(before) = tallies.least_demand() else { return };
            let demand = before.demand.max(tallies.lost) + network.r;
            if supply.meets(demand, site) {
                tallies.drop_demands_from(demand);
                let back_pointer = self.back_pointers.open(before.back_pointer, index, site);
                tallies.covered.push_front(Tally { cover: Cover::by_site(site), demand, back_pointer });
                tallies.highest_site = lesser(tallies.highest_site, site);
            }
        }
        arrive_up_to(tallies, 0.0);
        lost.iter().for_each(|user| tallies.lose(user));
        self.work += supply.outside.take_work();
    }
}
