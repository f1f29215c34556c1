//! A grouping on the network, with stacks kept as counts.

use super::nearest::Nearest;
use super::network::{Network, Point, Spot};
use crate::search::builder::SolutionBuilder;
use crate::support::sort::{Keyed, by_group, sort_keyed};
use crate::{Problem, Shares, Solution};

/// Some of the users of one stack.
#[derive(Clone, Copy)]
pub struct Share {
    /// An index into `Network::users`.
    pub stack: usize,
    pub count: i32,
}

/// Never empty.
#[derive(Clone)]
pub struct Cluster {
    pub shares: Vec<Share>,
    /// An index into `Network::facilities`. Unused in clustering.
    pub facility: usize,
}

impl Cluster {
    /// The grouping that needs no search: everyone together.
    pub fn everyone(network: &Network) -> Vec<Self> {
        let shares =
            network.users.iter().enumerate().map(|(stack, user)| Share { stack, count: user.count as i32 });
        let mut all = Self { shares: shares.collect(), facility: 0 };
        if all.shares.is_empty() {
            return Vec::new();
        }
        all.move_to_best_facility(network, &Nearest::facility(network));
        vec![all]
    }

    pub fn size(&self) -> i32 {
        self.shares.iter().map(|share| share.count).sum()
    }

    /// Puts the shares in the order of `Network::users`, with one for each stack.
    pub fn sort(&mut self) {
        if !self.shares.is_sorted_by_key(|share| share.stack) {
            let mut order: Vec<Keyed> =
                self.shares.iter().zip(0..).map(|(share, index)| (share.stack as u64, index)).collect();
            sort_keyed(&mut order);
            self.shares = order.iter().map(|item| self.shares[item.1 as usize]).collect();
        }
        self.shares.dedup_by(|next, share| {
            let same = next.stack == share.stack;
            share.count += if same { next.count } else { 0 };
            same
        });
    }

    /// The stack that `measure` makes largest, and that measure.
    fn most(&self, network: &Network, measure: impl Fn(Spot) -> f64) -> (usize, f64) {
        let measured =
            self.shares.iter().map(|share| (share.stack, measure(network.users[share.stack].spot)));
        measured.fold((0, f64::NEG_INFINITY), |best, next| if next.1 > best.1 { next } else { best })
    }

    #[inline(never)] // Inlined at its many callers, it adds kilobytes of wasm and no speed.
    fn farthest_from(&self, network: &Network, from: Spot) -> (usize, f64) {
        self.most(network, |spot| network.distance(from, spot))
    }

    /// The deepest user ends a diameter.
    #[inline(never)] // Likewise.
    fn deepest(&self, network: &Network) -> usize {
        self.most(network, |spot| spot.depth).0
    }

    /// What the cost is measured from: the facility, or the deepest user.
    fn anchor<'a>(&self, network: &'a Network) -> &'a Point {
        match network.problem {
            Problem::Gathering => &network.facilities[self.facility],
            Problem::Clustering => &network.users[self.deepest(network)],
        }
    }

    pub fn cost(&self, network: &Network) -> f64 {
        self.farthest_from(network, self.anchor(network).spot).1
    }

    /// The middle of a diameter.
    pub fn middle(&self, network: &Network) -> Spot {
        let end = network.users[self.deepest(network)].spot;
        network.above(end, self.farthest_from(network, end).1 / 2.0)
    }

    /// On a tree that is the one nearest the middle. Rounding may mislead, so the cost has the last word.
    pub fn move_to_best_facility(&mut self, network: &Network, facilities: &Nearest) {
        if network.problem == Problem::Gathering
            && let Some((best, _)) = facilities.to(self.middle(network))
            && self.farthest_from(network, network.facilities[best].spot).1 < self.cost(network)
        {
            self.facility = best;
        }
    }
}

pub fn cost(network: &Network, clusters: &[Cluster]) -> f64 {
    clusters.iter().map(|cluster| cluster.cost(network)).fold(0.0, f64::max)
}

/// Numbers the clusters leg by leg and outward, and measures them.
pub fn solution(
    network: &Network,
    clusters: &[Cluster],
    facility_count: usize,
    lower_bound: f64,
) -> Solution<Shares> {
    let first_place = |cluster: &Cluster| {
        let places = cluster.shares.iter().map(|share| network.users[share.stack].place);
        places.fold((usize::MAX, 0.0), |first, place| {
            if (place.leg, place.x) < first { (place.leg, place.x) } else { first }
        })
    };
    let mut builder =
        SolutionBuilder::new(network.user_count() as usize, network.users.len(), facility_count);
    for index in by_group(&clusters.iter().map(first_place).collect::<Vec<_>>()) {
        let cluster = &clusters[index];
        let anchor = cluster.anchor(network);
        let gathering = network.problem == Problem::Gathering;
        let number = builder.add_cluster(gathering.then_some(anchor.entry as usize));
        for &Share { stack, count } in &cluster.shares {
            builder.add_users(number, network.users[stack].entry as usize, count as u32);
        }
        let (farthest, cost) = cluster.farthest_from(network, anchor.spot);
        builder.add_distance(number, network.users[farthest].place, anchor.place, cost);
    }
    builder.finish(lower_bound)
}
