//! Writes a grouping down as a `Solution`. Every method ends here.

use crate::support::sort::{Keyed, sort_keyed};
use crate::{Place, Shares, Solution, Status};

/// A drawing can show about this many clusters.
const MAX_CLUSTERS_FROM_SPLITTING: usize = 1000;

/// Whether tidying splits a cluster of 2r or more whose users are all of one stack. That gains nothing,
/// and a billion users at r = 2 must not become half a billion clusters.
pub fn splits_stacks(users: usize, r: usize) -> bool {
    users / r <= MAX_CLUSTERS_FROM_SPLITTING
}

/// Takes clusters in the order of their numbers, and their users and distances in any order.
pub struct SolutionBuilder {
    /// Until the end, its shares hold just the first to be added for each stack.
    solution: Solution<Shares>,
    /// The other shares: `share_key`, and the count.
    further: Vec<Keyed>,
    /// The longest distance so far.
    value: f64,
}

/// Sorts by stack, then by cluster.
fn share_key(stack: usize, cluster: i32) -> u64 {
    (stack as u64) << 32 | cluster as u64
}

impl SolutionBuilder {
    pub fn new(users: usize, stacks: usize, facilities: usize) -> Self {
        let counts = if users == stacks { Vec::new() } else { vec![0; stacks] };
        let shares = Shares { clusters: vec![-1; stacks], counts, facilities: vec![-1; facilities] };
        Self { solution: Solution::blank(shares), further: Vec::new(), value: 0.0 }
    }

    /// Returns the new cluster's number. `facility` indexes `Shares::facilities`.
    pub fn add_cluster(&mut self, facility: Option<usize>) -> usize {
        let cluster = self.solution.cluster_sizes.len();
        self.solution.cluster_sizes.push(0);
        self.solution.cluster_costs.push(0.0);
        if let Some(facility) = facility {
            self.solution.assignment.facilities[facility] = cluster as i32;
        }
        cluster
    }

    /// Adds users of one stack. Stacks are numbered in input order, with the legs laid end to end.
    #[inline]
    pub fn add_users(&mut self, cluster: usize, stack: usize, count: u32) {
        self.solution.cluster_sizes[cluster] += count;
        let shares = &mut self.solution.assignment;
        match shares.counts.get_mut(stack) {
            Some(first) if *first > 0 => return self.further.push((share_key(stack, cluster as i32), count)),
            Some(first) => *first = count,
            None => {}
        }
        shares.clusters[stack] = cluster as i32;
    }

    /// Whether every stack is one user, so that `add_single_users` can be used.
    pub fn has_only_single_users(&self) -> bool {
        self.solution.assignment.counts.is_empty()
    }

    /// Adds stacks of one user each. It is several times quicker than `add_users` for each.
    pub fn add_single_users(&mut self, cluster: usize, stacks: &[u32]) {
        self.solution.cluster_sizes[cluster] += stacks.len() as u32;
        let clusters = &mut self.solution.assignment.clusters[..];
        stacks.iter().for_each(|&stack| clusters[stack as usize] = cluster as i32);
    }

    /// Notes a distance within a cluster. The longest is its cost, and the longest of all is the bottleneck.
    pub fn add_distance(&mut self, cluster: usize, from: Place, to: Place, distance: f64) {
        let cost = &mut self.solution.cluster_costs[cluster];
        *cost = cost.max(distance);
        if distance > self.value || self.solution.bottleneck.is_none() {
            self.value = distance;
            self.solution.bottleneck = Some((cluster, from, to));
        }
    }

    pub fn finish(mut self, lower_bound: f64) -> Solution<Shares> {
        if !self.further.is_empty() {
            merge(&mut self.solution.assignment, self.further);
        }
        let status = if self.value <= lower_bound { Status::Optimal } else { Status::Stopped };
        Solution { status, value: Some(self.value), lower_bound, ..self.solution }
    }
}

/// Adds `further` to a share for each stack, leaving one entry for each stack and cluster.
fn merge(shares: &mut Shares, mut further: Vec<Keyed>) {
    let firsts = shares.clusters.iter().zip(&shares.counts).enumerate();
    further.extend(firsts.map(|(stack, (&cluster, &count))| (share_key(stack, cluster), count)));
    sort_keyed(&mut further);
    shares.clusters.clear();
    shares.counts.clear();
    for same in further.chunk_by(|a, b| a.0 == b.0) {
        shares.clusters.push(same[0].0 as i32);
        shares.counts.push(same.iter().map(|share| share.1).sum());
    }
}
