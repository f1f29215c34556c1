//! The instance as the solvers see it: sorted, with the line case solved.

use crate::spider::by_rank::ByRank;
use crate::spider::cost::Sites;
use crate::spider::line;
use crate::support::sort::by_position;
use crate::{Instance, Leg, Place, Problem, Stack};

/// Up to this many users, stacks are written out. The teaching views then see the line case as the paper has it.
const MAX_WRITTEN_OUT_USERS: u64 = 1000;

pub struct SortedLeg {
    /// Users' positions, rising. No step spans two stacks.
    pub x: ByRank,
    /// For each step of `x`, its stack: an index into all the stacks in input order.
    pub stacks: Vec<u32>,
    pub sites: Sites,
    /// `suffix[c]` is the optimum for this leg alone, without its first `c` users.
    pub suffix: ByRank,
}

pub struct Spider {
    pub problem: Problem,
    pub r: usize,
    pub legs: Vec<SortedLeg>,
    pub stack_count: usize,
    /// Every facility, indexed as in `Assignment::facilities`.
    pub facilities: Vec<Place>,
}

impl Spider {
    /// `instance` must be valid and feasible.
    pub fn new(instance: &Instance) -> Self {
        let many = instance.stack_count() as u64 > MAX_WRITTEN_OUT_USERS
            || instance.user_count() > MAX_WRITTEN_OUT_USERS;
        Self::with_stacks_kept(instance, many)
    }

    pub fn with_stacks_kept(instance: &Instance, kept: bool) -> Self {
        // With no users any r is feasible, and 1 keeps the tables that depend on it small.
        let r = if instance.legs.iter().all(|leg| leg.users.is_empty()) { 1 } else { instance.r as usize };
        let mut facilities = Vec::with_capacity(instance.facility_count());
        for (leg, listed) in instance.legs.iter().enumerate() {
            facilities.extend(listed.facilities.iter().map(|&y| Place { leg, x: y + 0.0 }));
        }
        let usable = if instance.problem == Problem::Gathering { &facilities[..] } else { &[] };
        let mut stack_count = 0;
        let legs = (instance.legs.iter().zip(Sites::for_each_leg(usable, instance.legs.len())))
            .map(|(leg, sites)| {
                let (x, stacks) = sorted_users(leg, stack_count as u32, kept);
                stack_count += leg.users.len();
                SortedLeg { suffix: line::suffix_optima(&x, &sites, r), x, stacks, sites }
            })
            .collect();
        Self { problem: instance.problem, r, legs, stack_count, facilities }
    }

    pub fn user_count(&self) -> usize {
        self.legs.iter().map(|leg| leg.x.len()).sum()
    }

    /// The index in `Assignment::users` of the user with this rank. It takes linear time, so is for small spiders.
    pub fn entry(&self, leg: usize, rank: usize) -> usize {
        let SortedLeg { x, stacks, .. } = &self.legs[leg];
        let order = |rank| (stacks[x.step_at(rank)], rank);
        let on_earlier_legs: usize = self.legs[..leg].iter().map(|leg| leg.x.len()).sum();
        on_earlier_legs + (0..x.len()).filter(|&other| order(other) < order(rank)).count()
    }

    /// The paper's (2r - 1)d: some optimum gives multi-leg clusters no more users of a leg than this.
    pub fn cut_off(&self) -> usize {
        (2 * self.r - 1).saturating_mul(self.legs.iter().filter(|leg| !leg.x.is_empty()).count())
    }
}

/// The leg's `x` and `stacks`.
fn sorted_users(leg: &Leg, stacks_before: u32, keep_stacks: bool) -> (ByRank, Vec<u32>) {
    // Spiders from the reduction have thousands of legs with one user, so those take a short cut.
    if let [Stack { x, count: 1 }] = leg.users[..] {
        return (vec![x + 0.0].into(), vec![stacks_before]);
    }
    let mut order = by_position(leg.users.len(), |index| leg.users[index].x);
    let mut ends = Vec::new();
    if leg.users.iter().any(|stack| stack.count > 1) {
        for item in std::mem::take(&mut order) {
            let count = leg.users[item.1 as usize].count;
            order.resize(order.len() + if keep_stacks { 1 } else { count as usize }, item);
            ends.extend(keep_stacks.then(|| ends.last().unwrap_or(&0) + count));
        }
    }
    let x = order.iter().map(|item| f64::from_bits(item.0)).collect();
    (ByRank::new(x, ends), order.iter().map(|item| stacks_before + item.1).collect())
}
