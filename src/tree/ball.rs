//! The points within a threshold of one spot, found by a walk that takes whole subtrees at once.

use std::ops::{ControlFlow, Range};

use super::network::{Chain, Network, Point, Spot, lesser, via};
use crate::search::threshold::Threshold;

/// Which list of the network to search.
#[derive(Clone, Copy)]
pub enum Kind {
    Users,
    Facilities,
}

/// Hears of some points, as a range of their list. Not generic, so that the wasm has one copy of the walk.
pub type Visit<'a> = &'a mut dyn FnMut(Range<usize>) -> ControlFlow<()>;

pub struct Ball<'a> {
    network: &'a Network,
    threshold: &'a Threshold,
    middle: Spot,
    /// Deeper points are left out.
    max_depth: f64,
    /// The chains looked at so far, as a measure of work.
    pub visits: usize,
}

impl<'a> Ball<'a> {
    pub fn around(network: &'a Network, middle: Spot, threshold: &'a Threshold) -> Self {
        Self { network, threshold, middle, max_depth: f64::INFINITY, visits: 0 }
    }

    /// What a site reaches. In clustering `site` is the user who names it.
    pub fn of_site(network: &'a Network, site: Spot, threshold: &'a Threshold) -> Self {
        Self { max_depth: network.max_depth(site), ..Self::around(network, site, threshold) }
    }

    /// The users in the ball. It stops counting at `enough`.
    pub fn count(&mut self, enough: i32) -> i32 {
        let (network, mut count) = (self.network, 0);
        let _ = self.walk(Kind::Users, &mut add_up(network, &mut count, enough));
        count
    }

    /// Like `count`, without the users on the middle's chain and below it.
    pub fn count_outside(&mut self, enough: i32) -> i32 {
        let (network, mut count) = (self.network, 0);
        let _ = self.walk_outside(Kind::Users, &mut add_up(network, &mut count, enough));
        count
    }

    /// Passes on the ball's points, starting with those on the middle's chain.
    pub fn walk(&mut self, kind: Kind, visit: Visit) -> ControlFlow<()> {
        let Self { network, middle, .. } = *self;
        let chain = &network.chains[middle.chain];
        visit(self.on_chain(kind, chain, middle.depth))?;
        self.walk_down(kind, chain.first..middle.chain, middle.depth, visit)?;
        self.walk_outside(kind, visit)
    }

    fn walk_outside(&mut self, kind: Kind, visit: Visit) -> ControlFlow<()> {
        let chains = &self.network.chains;
        let mut index = self.middle.chain;
        while self.threshold.allows(self.middle.depth - chains[index].top) && index != self.network.root() {
            let Chain { parent, first, top, .. } = chains[index];
            visit(self.on_chain(kind, &chains[parent], top))?;
            let beside = if index + 1 == parent { chains[parent].first..first } else { index + 1..parent };
            self.walk_down(kind, beside, top, visit)?;
            index = parent;
        }
        ControlFlow::Continue(())
    }

    /// Walks whole subtrees, whose ways to the middle all turn at the depth `turn`.
    fn walk_down(
        &mut self,
        kind: Kind,
        mut indices: Range<usize>,
        turn: f64,
        visit: Visit,
    ) -> ControlFlow<()> {
        let chains = &self.network.chains;
        while let Some(index) = indices.next_back() {
            let chain = &chains[index];
            self.visits += 1;
            if self.holds(chain.deepest, turn) {
                visit(self.points(kind, &chains[chain.first]).1.start..self.points(kind, chain).1.end)?;
                indices.end = chain.first;
            } else if self.holds(chain.highest, turn) {
                visit(self.on_chain(kind, chain, turn))?;
            } else {
                indices.end = chain.first;
            }
        }
        ControlFlow::Continue(())
    }

    fn holds(&self, depth: f64, turn: f64) -> bool {
        depth <= self.max_depth && self.threshold.allows(via(self.middle.depth, depth, lesser(turn, depth)))
    }

    /// The chain's points in the ball. The way to them from the middle goes up as far as the depth `turn`.
    fn on_chain(&mut self, kind: Kind, chain: &Chain, turn: f64) -> Range<usize> {
        self.visits += 1;
        let (list, range) = self.points(kind, chain);
        let points = &list[range.clone()];
        let first =
            points.partition_point(|point| point.spot.depth > turn && !self.holds(point.spot.depth, turn));
        let rest = &points[first..];
        let count =
            rest.partition_point(|point| point.spot.depth > turn || self.holds(point.spot.depth, turn));
        range.start + first..range.start + first + count
    }

    fn points(&self, kind: Kind, chain: &Chain) -> (&'a [Point], Range<usize>) {
        match kind {
            Kind::Users => (&self.network.users, chain.users.clone()),
            Kind::Facilities => (&self.network.facilities, chain.facilities.clone()),
        }
    }
}

fn add_up(network: &Network, count: &mut i32, enough: i32) -> impl FnMut(Range<usize>) -> ControlFlow<()> {
    move |stacks| {
        *count += network.count(stacks);
        if *count >= enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
