//! Who reaches whom along one chain, at one threshold.
//!
//! The users are a list of depths, deepest first: those from below the chain, then its own. Whatever a
//! site reaches is then a range of that list. Every test is the distance formula itself, so it is exact.

use super::network::{Chain, Network, lesser, via};
use crate::Problem;
use crate::search::threshold::Threshold;

/// What a site on the chain, or an open one below it, reaches.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Of the facility, or in clustering of the user who names the cluster.
    pub depth: f64,
    /// It reaches the users `first..end`.
    pub first: usize,
    pub end: usize,
    /// It would reach the users from this index on even by a detour to the top, so it can take them later.
    pub limit: usize,
    /// It reaches the top, so it can go on owing users.
    pub passes: bool,
}

impl Reach {
    /// The users `first..due` are those it takes now or never.
    pub fn due(&self) -> usize {
        self.end.min(self.limit).max(self.first)
    }
}

pub struct Reaches<'a> {
    pub depths: &'a [f64],
    /// How many of them come from below.
    pub incoming: usize,
    /// How many of them nothing above or beside the chain can reach.
    pub lost: usize,
    pub chain: &'a Chain,
    problem: Problem,
    threshold: &'a Threshold,
}

impl<'a> Reaches<'a> {
    pub fn new(
        network: &'a Network,
        chain: usize,
        depths: &'a [f64],
        incoming: usize,
        threshold: &'a Threshold,
    ) -> Self {
        let chain = &network.chains[chain];
        let lost = depths.partition_point(|&depth| network.is_lost(depth, chain.top, threshold));
        Self { depths, incoming, lost, chain, problem: network.problem, threshold }
    }

    /// One past the last user that a site below the chain reaches.
    pub fn end_from_below(&self, depth: f64) -> usize {
        let own = &self.depths[self.incoming..];
        self.incoming + own.partition_point(|&user| self.threshold.allows(depth - user))
    }

    pub fn passes(&self, depth: f64) -> bool {
        self.threshold.allows(depth - self.chain.top)
    }

    /// The reach of a site below the chain. O(log n).
    pub fn site_below(&self, depth: f64) -> Reach {
        let passes = self.passes(depth);
        Reach {
            depth,
            first: self.first_via(&self.depths[..self.incoming], depth, self.chain.bottom),
            end: if passes { self.depths.len() } else { self.end_from_below(depth) },
            limit: if passes {
                self.first_via(self.depths, depth, self.chain.top)
            } else {
                self.depths.len()
            },
            passes,
        }
    }

    fn first_via(&self, users: &[f64], depth: f64, meeting: f64) -> usize {
        users.partition_point(|&user| !self.threshold.allows(via(depth, user, meeting)))
    }

    /// The reaches of sites on the chain, which must come deepest first. Linear time in all.
    pub fn sites(&self, sites: &[f64]) -> Vec<Reach> {
        let Self { depths, threshold, chain, .. } = *self;
        let clustering = self.problem == Problem::Clustering;
        let (mut first, mut end, mut limit) = (0, 0, depths.len());
        let mut reaches = Vec::with_capacity(sites.len());
        for &depth in sites {
            let too_deep =
                |&user: &f64| if clustering { user > depth } else { !threshold.allows(user - depth) };
            while depths.get(first).is_some_and(too_deep) {
                first += 1;
            }
            end = end.max(first);
            let meeting = lesser(depth, chain.bottom);
            while depths
                .get(end)
                .is_some_and(|&user| threshold.allows(via(depth, user, lesser(user, meeting))))
            {
                end += 1;
            }
            let passes = end == depths.len() && self.passes(depth);
            while passes && limit > 0 && threshold.allows(via(depth, depths[limit - 1], chain.top)) {
                limit -= 1;
            }
            reaches.push(Reach { depth, first, end, limit, passes });
        }
        reaches
    }
}

/// Merges two lists that are each deepest first. Of equally deep items, those of `a` come first.
pub fn merged<T: Copy>(mut a: &[T], b: &[T], depth: impl Fn(&T) -> f64) -> Vec<T> {
    let mut list = Vec::with_capacity(a.len() + b.len());
    for item in b {
        let run = a.iter().take_while(|other| depth(other) >= depth(item)).count();
        list.extend_from_slice(&a[..run]);
        list.push(*item);
        a = &a[run..];
    }
    list.extend_from_slice(a);
    list
}
