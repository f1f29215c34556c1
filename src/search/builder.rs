//! Writes a grouping down as a `Solution`. Every method ends here.

use std::ops::Range;

use crate::{Place, Solution, Status};

/// Takes clusters in the order of their numbers, and their users and distances in any order.
pub struct SolutionBuilder {
    solution: Solution,
    /// The longest distance so far.
    value: f64,
}

impl SolutionBuilder {
    pub fn new(users: usize, facilities: usize) -> Self {
        Self { solution: Solution::ungrouped(users, facilities), value: 0.0 }
    }

    /// Returns the new cluster's number. `facility` indexes `Assignment::facilities`.
    pub fn add_cluster(&mut self, facility: Option<usize>) -> usize {
        let cluster = self.solution.cluster_sizes.len();
        self.solution.cluster_sizes.push(0);
        self.solution.cluster_costs.push(0.0);
        if let Some(facility) = facility {
            self.solution.assignment.facilities[facility] = cluster as i32;
        }
        cluster
    }

    /// Adds users of one stack. `entries` indexes `Assignment::users`.
    pub fn add_users(&mut self, cluster: usize, entries: Range<usize>) {
        self.solution.cluster_sizes[cluster] += entries.len() as u32;
        self.solution.assignment.users[entries].fill(cluster as i32);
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

    pub fn finish(self, lower_bound: f64) -> Solution {
        let status = if self.value <= lower_bound { Status::Optimal } else { Status::Stopped };
        Solution { status, value: Some(self.value), lower_bound, ..self.solution }
    }
}
