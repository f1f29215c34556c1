//! The instance as the solvers see it: sorted, with stacks written out and the line case solved.

use crate::spider::cost::Sites;
use crate::spider::line;
use crate::support::sort::by_position;
use crate::{Instance, Leg, Place, Problem, Stack};

pub struct SortedLeg {
    /// Users' positions, rising.
    pub x: Vec<f64>,
    /// For each of them, its index in `Assignment::users`.
    pub origin: Vec<u32>,
    pub sites: Sites,
    /// `suffix[c]` is the optimum for this leg alone, without its first `c` users.
    pub suffix: Vec<f64>,
}

pub struct Spider {
    pub problem: Problem,
    pub r: usize,
    pub legs: Vec<SortedLeg>,
    /// Every facility, indexed as in `Assignment::facilities`.
    pub facilities: Vec<Place>,
}

impl Spider {
    /// `instance` must be valid and feasible.
    pub fn new(instance: &Instance) -> Self {
        // With no users any r is feasible, and 1 keeps the tables that depend on it small.
        let r = if instance.legs.iter().all(|leg| leg.users.is_empty()) { 1 } else { instance.r as usize };
        let mut facilities = Vec::with_capacity(instance.facility_count());
        for (leg, listed) in instance.legs.iter().enumerate() {
            facilities.extend(listed.facilities.iter().map(|&y| Place { leg, x: y + 0.0 }));
        }
        let usable = if instance.problem == Problem::Gathering { &facilities[..] } else { &[] };
        let mut users_before = 0;
        let legs = (instance.legs.iter().zip(Sites::for_each_leg(usable, instance.legs.len())))
            .map(|(leg, sites)| {
                let (x, origin) = sorted_users(leg, users_before);
                users_before += x.len() as u32;
                SortedLeg { suffix: line::suffix_optima(&x, &sites, r), x, origin, sites }
            })
            .collect();
        Self { problem: instance.problem, r, legs, facilities }
    }

    pub fn user_count(&self) -> usize {
        self.legs.iter().map(|leg| leg.x.len()).sum()
    }

    /// The paper's (2r - 1)d: some optimum gives multi-leg clusters no more users of a leg than this.
    pub fn cut_off(&self) -> usize {
        (2 * self.r - 1).saturating_mul(self.legs.iter().filter(|leg| !leg.x.is_empty()).count())
    }
}

/// Spiders from the reduction have thousands of legs with one user, so those take a short cut.
fn sorted_users(leg: &Leg, users_before: u32) -> (Vec<f64>, Vec<u32>) {
    if let [Stack { x, count: 1 }] = leg.users[..] {
        return (vec![x + 0.0], vec![users_before]);
    }
    let order = by_position(leg.users.len(), |index| leg.users[index].x);
    if leg.users.iter().all(|stack| stack.count == 1) {
        let x = order.iter().map(|item| f64::from_bits(item.0)).collect();
        return (x, order.iter().map(|item| users_before + item.1).collect());
    }
    let mut starts = vec![users_before];
    for (index, stack) in leg.users.iter().enumerate() {
        starts.push(starts[index] + stack.count);
    }
    let total = (starts[leg.users.len()] - users_before) as usize;
    let (mut x, mut origin) = (Vec::with_capacity(total), Vec::with_capacity(total));
    for (key, index) in order {
        origin.extend(starts[index as usize]..starts[index as usize + 1]);
        x.resize(origin.len(), f64::from_bits(key));
    }
    (x, origin)
}
