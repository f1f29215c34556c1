//! What lies within a threshold of each point of a tree.

use super::nearest::Nearest;
use super::network::{Network, Point, via};
use crate::Place;
use crate::search::stranded::Neighbourhoods;

/// Chains to visit before giving up, which takes some tenths of a second.
const MAX_VISITS: usize = 20_000_000;

pub struct Surroundings<'a> {
    network: &'a Network,
    threshold: f64,
    visits: usize,
}

impl<'a> Surroundings<'a> {
    pub fn new(network: &'a Network, threshold: f64) -> Self {
        Self { network, threshold, visits: 0 }
    }
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        point.place
    }
}

impl Neighbourhoods for Surroundings<'_> {
    type Point = Point;

    fn users(&self) -> Vec<Point> {
        self.network.users.clone()
    }

    fn facilities(&self) -> Vec<Point> {
        self.network.facilities.clone()
    }

    fn out_of_reach(&self, facilities: &[Point]) -> Option<(Place, f64)> {
        let Self { network, threshold, .. } = *self;
        let nearest = Nearest::new(network, facilities.iter().map(|facility| facility.spot).collect());
        let suspects =
            network.users.iter().filter(|user| nearest.to(user.spot).is_none_or(|found| found.1 > threshold));
        // `Nearest` can be out by a rounding, so a suspect is measured against every facility.
        let exactly = |user: &Point| {
            facilities.iter().map(|to| network.distance(user.spot, to.spot)).fold(f64::INFINITY, f64::min)
        };
        suspects.map(|user| (user.place, exactly(user))).find(|found| found.1 > threshold)
    }

    fn users_within(&mut self, Point { spot: from, .. }: Point) -> Option<usize> {
        let Self { network, threshold, .. } = *self;
        // Each chain to visit, with the one it was reached from and the depth at which the way there turns.
        let mut pending = vec![(from.chain, from.chain, from.depth)];
        let mut count = 0;
        while let Some((index, previous, turn)) = pending.pop().filter(|_| count < network.r) {
            let chain = &network.chains[index];
            let users = &network.users[chain.users.clone()];
            let near = |depth: f64| via(from.depth, depth, turn.min(depth)) <= threshold;
            let first = users.partition_point(|user| user.spot.depth > turn && !near(user.spot.depth));
            let end = users.partition_point(|user| user.spot.depth > turn || near(user.spot.depth));
            count += network.users_before[chain.users.start + end]
                - network.users_before[chain.users.start + first];
            if index >= previous && near(chain.top) {
                pending.push((chain.parent, index, chain.top));
            }
            if near(chain.bottom) {
                pending.extend(
                    network
                        .children(index)
                        .filter(|&child| child != previous)
                        .map(|child| (child, index, turn)),
                );
            }
            self.visits += 1;
        }
        (self.visits < MAX_VISITS).then_some(count as usize)
    }
}
