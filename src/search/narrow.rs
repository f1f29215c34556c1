//! The loop over thresholds, which finds the least that can be met.

use super::progress::Progress;
use super::threshold::{Threshold, Verdict};

/// A way to decide single thresholds.
pub trait Method {
    type Grouping: Clone;

    /// How many thresholds may stay undecided before the budget grows.
    const UNDECIDED_PER_BUDGET: u32;

    /// A yes comes with a grouping within the threshold, and its cost. A no must rest only on the
    /// comparisons that `threshold` has seen.
    async fn decide(&mut self, threshold: &Threshold) -> Verdict<(Self::Grouping, f64)>;

    /// The threshold to try next, at least `from` and below `to`.
    fn next_threshold(&mut self, from: f64, to: f64) -> f64;

    /// Allows later decisions more work or memory. Returns false if more would not help.
    fn raise_budget(&mut self) -> bool;
}

/// Narrows the bounds until they meet, or lie on one side of `target`, or no budget would help.
pub async fn narrow<M: Method>(method: &mut M, progress: &Progress<M::Grouping>, target: Option<f64>) {
    let mut undecided = Undecided::default();
    loop {
        let (lower, upper) = progress.bounds();
        if !(lower..upper).contains(&target.unwrap_or(lower)) {
            return;
        }
        // With a target there is no easier threshold to try.
        let patience = if target.is_some() { 1 } else { M::UNDECIDED_PER_BUDGET };
        let gap = undecided.gap_to_try(lower, upper, patience);
        if gap.is_none() {
            if !method.raise_budget() {
                return;
            }
            undecided = Undecided::default();
        }
        let (from, to) = gap.unwrap_or((lower, upper));
        let threshold = Threshold::new(target.unwrap_or_else(|| method.next_threshold(from, to)));
        match method.decide(&threshold).await {
            Verdict::Yes((grouping, cost)) => progress.offer(grouping, cost),
            Verdict::No => progress.raise_lower(threshold.alike().1),
            Verdict::Undecided => undecided.add(&threshold),
        }
    }
}

/// The thresholds that the present budget has failed to decide. Those far from the optimum are easy, so
/// both bounds can keep moving on either side of them.
#[derive(Default)]
struct Undecided {
    range: Option<(f64, f64)>,
    count: u32,
}

impl Undecided {
    fn add(&mut self, threshold: &Threshold) {
        let (from, to) = threshold.alike();
        self.range = Some(self.range.map_or((from, to), |range| (range.0.min(from), range.1.max(to))));
        self.count += 1;
    }

    /// The part of `lower..upper` to try next: above and below the range by turns. `None` asks for a
    /// larger budget.
    fn gap_to_try(&mut self, lower: f64, upper: f64, patience: u32) -> Option<(f64, f64)> {
        self.range = self.range.filter(|range| range.0 < upper && range.1 > lower);
        let Some((from, to)) = self.range else { return Some((lower, upper)) };
        let (above, below) = ((to, upper), (lower, from));
        let gaps = if self.count % 2 == 1 { [above, below] } else { [below, above] };
        gaps.into_iter().find(|gap| gap.0 < gap.1 && self.count < patience)
    }
}
