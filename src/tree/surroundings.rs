//! What lies within a threshold of each point of a tree.

use super::ball::Ball;
use super::nearest::Nearest;
use super::network::{Network, Point};
use crate::Place;
use crate::search::stranded::Neighbourhoods;
use crate::search::threshold::Threshold;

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
        let threshold = Threshold::new(self.threshold);
        let mut ball = Ball::around(self.network, from, &threshold);
        let count = ball.count(self.network.r);
        self.visits += ball.visits;
        (self.visits < MAX_VISITS).then_some(count as usize)
    }
}
