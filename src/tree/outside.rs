//! Looks ahead: how many users outside a subtree can a site in it still get?

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use super::ball::Ball;
use super::network::{Network, Spot};
use crate::search::threshold::Threshold;

/// The users that are neither on one chain nor below it.
pub struct Outside<'a> {
    network: &'a Network,
    threshold: &'a Threshold,
    chain: usize,
    /// The counts so far, highest site first. A higher site reaches no fewer, so these settle most questions.
    known: RefCell<VecDeque<Count>>,
    work: Cell<usize>,
}

struct Count {
    site: f64,
    users: i32,
    /// Otherwise the count stopped early.
    exact: bool,
}

impl<'a> Outside<'a> {
    pub fn new(network: &'a Network, chain: usize, threshold: &'a Threshold) -> Self {
        Self { network, threshold, chain, known: RefCell::default(), work: Cell::new(0) }
    }

    /// Whether a site at the depth `site` reaches `wanted` of them.
    pub fn has(&self, site: f64, wanted: i64) -> bool {
        if wanted <= 0 {
            return true;
        }
        let mut known = self.known.borrow_mut();
        let at = known.partition_point(|count| count.site < site);
        let (higher, deeper) = (at.checked_sub(1).map(|before| &known[before]), known.get(at));
        if deeper.is_some_and(|count| i64::from(count.users) >= wanted) {
            return true;
        }
        let mut no_deeper = higher.into_iter().chain(deeper.filter(|count| count.site == site));
        if no_deeper.any(|count| count.exact && i64::from(count.users) < wanted) {
            return false;
        }
        // Counting a little further than asked serves the next questions too.
        let enough = (wanted + wanted / 4).min(i32::MAX.into()) as i32;
        let mut ball = Ball::around(self.network, Spot { chain: self.chain, depth: site }, self.threshold);
        let users = ball.count_outside(enough);
        self.work.set(self.work.get() + 2 * ball.visits);
        known.insert(at, Count { site, users, exact: users < enough });
        i64::from(users) >= wanted
    }

    /// The work done since this was last asked.
    pub fn take_work(&self) -> usize {
        self.work.take()
    }
}
