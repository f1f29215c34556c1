//! The answer, and how it is read off a tidy grouping.

use serde::Serialize;

use crate::spider::sorted::Spider;
use crate::spider::tidy::Labels;
use crate::{Instance, Problem};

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
    /// An index into [`Instance::legs`].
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

/// A grouping, its cost, and what is proven about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Solution {
    /// Whether the grouping exists, and whether it is proven best.
    pub status: Status,
    /// The largest diameter or trip in this grouping; `None` if infeasible.
    pub value: Option<f64>,
    /// No grouping costs less. Infinite if infeasible.
    pub lower_bound: f64,
    /// In words, why the instance is infeasible.
    pub reason: Option<String>,
    /// Who is in which cluster. Clusters are numbered leg by leg, outward.
    pub assignment: Assignment,
    /// The number of users in each cluster.
    pub cluster_sizes: Vec<u32>,
    /// The diameter of each cluster, or its longest trip.
    pub cluster_costs: Vec<f64>,
    /// The cluster that sets `value` and two places that far apart: users, or a user and its facility.
    pub bottleneck: Option<(usize, Place, Place)>,
}

impl Solution {
    pub(crate) fn ungrouped(users: usize, facilities: usize) -> Self {
        Self {
            status: Status::Infeasible,
            value: None,
            lower_bound: f64::INFINITY,
            reason: None,
            assignment: Assignment { users: vec![-1; users], facilities: vec![-1; facilities] },
            cluster_sizes: Vec::new(),
            cluster_costs: Vec::new(),
            bottleneck: None,
        }
    }

    pub(crate) fn infeasible(instance: &Instance, reason: String) -> Self {
        let blank = Self::ungrouped(instance.user_count() as usize, instance.facility_count());
        Self { reason: Some(reason), ..blank }
    }

    /// Numbers the clusters leg by leg from the centre outward, and measures them.
    pub(crate) fn new(spider: &Spider, labels: &Labels, lower_bound: f64) -> Self {
        let mut solution = Self::ungrouped(spider.user_count(), spider.facilities.len());
        let mut number_of = vec![-1; labels.count];
        let mut extents = Vec::new();
        let mut value = 0.0;
        for (run, label) in labels.runs() {
            let leg = &spider.legs[run.leg];
            let [near, far] = [run.from, run.to - 1].map(|index| Place { leg: run.leg, x: leg.x[index] });
            if number_of[label] < 0 {
                number_of[label] = extents.len() as i32;
                extents.push(Extent { near, far, earlier: None });
                solution.cluster_sizes.push(0);
                solution.cluster_costs.push(0.0);
            }
            let cluster = number_of[label] as usize;
            for &origin in &leg.origin[run.from..run.to] {
                solution.assignment.users[origin as usize] = cluster as i32;
            }
            let (from, to) = if spider.problem == Problem::Gathering {
                solution.assignment.facilities[label] = cluster as i32;
                let facility = spider.facilities[label];
                (if near.distance(facility) > far.distance(facility) { near } else { far }, facility)
            } else {
                (extents[cluster].widen(near, far), far)
            };
            let cost = from.distance(to);
            solution.cluster_sizes[cluster] += run.size() as u32;
            solution.cluster_costs[cluster] = solution.cluster_costs[cluster].max(cost);
            if cost > value || solution.bottleneck.is_none() {
                value = cost;
                solution.bottleneck = Some((cluster, from, to));
            }
        }
        let status = if value <= lower_bound { Status::Optimal } else { Status::Stopped };
        Self { status, value: Some(value), lower_bound, ..solution }
    }
}

impl Place {
    pub(crate) fn distance(self, other: Self) -> f64 {
        if self.leg == other.leg { (self.x - other.x).abs() } else { self.x + other.x }
    }
}

/// What a cluster's diameter depends on, when its runs arrive leg by leg and outward.
struct Extent {
    /// Its nearest and farthest users on the latest leg.
    near: Place,
    far: Place,
    /// Its farthest user on the legs before.
    earlier: Option<Place>,
}

impl Extent {
    /// Takes in a run's ends and returns the user farthest from the outer one.
    fn widen(&mut self, near: Place, far: Place) -> Place {
        if near.leg != self.near.leg {
            self.earlier = self.earlier.filter(|earlier| earlier.x >= self.far.x).or(Some(self.far));
            self.near = near;
        }
        self.far = far;
        self.earlier.unwrap_or(self.near)
    }
}
