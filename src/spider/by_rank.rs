//! A number for each user of a leg, stored once for each stretch of users who share it.

use std::ops::{Index, Range};

/// Indexed by rank: a user's place on its leg, counted from the centre. The stretches are called steps.
/// A look-up takes constant time if every step has one rank, and O(log steps) otherwise.
pub struct ByRank {
    values: Vec<f64>,
    /// The rank after each step. Empty if every step has one rank.
    ends: Vec<u32>,
}

impl ByRank {
    pub fn new(values: Vec<f64>, ends: Vec<u32>) -> Self {
        Self { values, ends }
    }

    pub fn len(&self) -> usize {
        self.start(self.values.len())
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The value of each step.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Whether every step has one rank, so that `values` is indexed by rank too.
    pub fn is_written_out(&self) -> bool {
        self.ends.is_empty()
    }

    /// The first rank of `step`, which may be one past the last step.
    pub fn start(&self, step: usize) -> usize {
        if self.is_written_out() || step == 0 { step } else { self.ends[step - 1] as usize }
    }

    #[inline]
    pub fn step_at(&self, rank: usize) -> usize {
        if self.is_written_out() { rank } else { self.search(rank) }
    }

    /// Not inlined, or there would be a copy at every look-up.
    #[inline(never)]
    fn search(&self, rank: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= rank)
    }

    fn steps_over(&self, ranks: &Range<usize>) -> Range<usize> {
        if ranks.is_empty() { 0..0 } else { self.step_at(ranks.start)..self.step_at(ranks.end - 1) + 1 }
    }

    /// Each step that has some of `ranks`, and which of them it has.
    pub fn steps(&self, ranks: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
        let steps = self.steps_over(&ranks);
        let within = move |step| self.start(step).max(ranks.start)..self.start(step + 1).min(ranks.end);
        steps.map(move |step| (step, within(step)))
    }

    /// The first rank whose value fails `test`. Those that pass must come first.
    pub fn partition_point(&self, test: impl FnMut(&f64) -> bool) -> usize {
        self.start(self.values.partition_point(test))
    }

    /// The same among `ranks`, which must not be empty.
    pub fn partition_point_in(&self, ranks: Range<usize>, test: impl FnMut(&f64) -> bool) -> usize {
        let steps = self.steps_over(&ranks);
        self.start(steps.start + self.values[steps].partition_point(test)).max(ranks.start).min(ranks.end)
    }
}

impl From<Vec<f64>> for ByRank {
    fn from(values: Vec<f64>) -> Self {
        Self::new(values, Vec::new())
    }
}

impl Index<usize> for ByRank {
    type Output = f64;

    #[inline]
    fn index(&self, rank: usize) -> &f64 {
        &self.values[self.step_at(rank)]
    }
}
