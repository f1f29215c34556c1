//! The answer.

use serde::Serialize;

/// How a solve ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// No grouping costs less than this one.
    Optimal,
    /// There is no grouping at any cost.
    Infeasible,
    /// The grouping is valid, but not proven best.
    Stopped,
}

/// A point of the spider or tree.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Place {
    /// An index into [`Instance::legs`](crate::Instance::legs).
    pub leg: usize,
    /// The distance from the start of that leg.
    pub x: f64,
}

/// Cluster numbers in input order, with the legs laid end to end.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Assignment {
    /// One entry a user, so a stack fills `count` entries. -1 means ungrouped.
    pub users: Vec<i32>,
    /// The cluster each facility serves, or -1 if it stays closed.
    pub facilities: Vec<i32>,
}

/// A grouping, its cost, and what is proven about it. The grouping is an [`Assignment`], or [`Shares`](crate::Shares).
#[derive(Debug, Clone, PartialEq)]
pub struct Solution<Grouping = Assignment> {
    /// Whether the grouping exists, and whether it is proven best.
    pub status: Status,
    /// The largest diameter or trip in this grouping; `None` if infeasible.
    pub value: Option<f64>,
    /// No grouping costs less. Infinite if infeasible.
    pub lower_bound: f64,
    /// In words, why the instance is infeasible.
    pub reason: Option<String>,
    /// Who is in which cluster. Clusters are numbered leg by leg, outward.
    pub assignment: Grouping,
    /// The number of users in each cluster.
    pub cluster_sizes: Vec<u32>,
    /// The diameter of each cluster, or its longest trip.
    pub cluster_costs: Vec<f64>,
    /// The cluster that sets `value` and two places that far apart: users, or a user and its facility.
    pub bottleneck: Option<(usize, Place, Place)>,
}

impl Place {
    pub(crate) fn distance(self, other: Self) -> f64 {
        if self.leg == other.leg { (self.x - other.x).abs() } else { self.x + other.x }
    }
}
