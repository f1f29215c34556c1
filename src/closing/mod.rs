//! The closing-event method: decide whether a threshold T can be met, and search for the least such T.
//! `docs/algorithm.md` gives the model and why it is exact.

mod assemble;
pub mod branch;
mod decide;
pub mod events;
mod greedy;
pub mod inner;
mod prices;
mod prune;
pub mod schedule;
mod subsets;
#[cfg(test)]
mod tests;

use crate::pace::Progress;
use crate::spider::Spider;
use events::{Events, Threshold};
use inner::Inner;

/// The outcome of a search that may run out of budget.
pub enum Verdict<T> {
    Yes(T),
    No,
    Undecided,
}

/// Cut-offs and switches. None changes the optimum; tests move them so that each path runs alone.
#[derive(Debug, Clone, Copy)]
pub struct Tuning {
    /// With at most this many legs that have a choice, sweep subsets without trying to branch.
    pub sweep_at_once: usize,
    /// The most such legs the sweep takes on. Its table has 4 * 2^legs bytes.
    pub sweep_at_most: usize,
    /// Work allowed for one threshold at first. It grows whenever thresholds stay undecided.
    pub first_budget: u64,
    pub leg_bound: bool,
    pub greedy: bool,
    /// Nodes to search before the Lagrangian bound, which is dearer than pruning, is used too.
    pub prices_after: u64,
    /// Bytes for remembering failed nodes.
    pub memory: usize,
    /// A schedule larger than this is compacted again whenever branching has halved it.
    pub compact_above: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            sweep_at_once: 4,
            sweep_at_most: 24,
            first_budget: 2_000_000,
            leg_bound: true,
            greedy: true,
            prices_after: 8,
            memory: 48 << 20,
            compact_above: 1000,
        }
    }
}

/// How often a search by the subset sweep alone tries one choice on one partial answer, which is the unit
/// that the paper's algorithms are counted in too. The legs must be few: it takes O(2^d) an event.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn count_tries(spider: &Spider) -> u64 {
    let progress = Progress::new(spider);
    let tuning = Tuning { sweep_at_once: usize::MAX, leg_bound: false, ..Tuning::default() };
    crate::pace::finish(search(spider, &progress, None, tuning));
    progress.pace.tries.get()
}

/// Undecided thresholds to put up with before the budget grows.
const UNDECIDED_PER_ROUND: u32 = 4;

/// Narrows the bounds in `progress` until they meet, or until both lie on one side of `target`.
pub async fn search(spider: &Spider, progress: &Progress, target: Option<f64>, tuning: Tuning) {
    let (lower, upper) = (&progress.lower_bound, &progress.value);
    let inner = Inner::new(spider);
    if tuning.leg_bound {
        lower.set(inner.leg_bound(spider));
    }
    let mut budget = tuning.first_budget * (1 + inner.stacks.len() as u64 / 100_000);
    // The thresholds `from..to` that this budget failed to decide, and how many tries that took.
    let (mut fog, mut tries): (Option<(f64, f64)>, u32) = (None, 0);
    // The leg bound is often the optimum, so it is tried first.
    let mut probe = lower.get();
    while lower.get() < upper.get() && target.is_none_or(|t| (lower.get()..upper.get()).contains(&t)) {
        let threshold = Threshold::new(target.unwrap_or(probe));
        let events = Events::at(spider, &inner, &threshold);
        progress.pace.count_tries(inner.stacks.len());
        progress.pace.spend(4 * inner.stacks.len()).await;
        match decide::decide(&inner, &events, &progress.pace, budget, tuning).await {
            Verdict::Yes(chosen) => progress.offer(spider, assemble::plan(&inner, &chosen, spider.r)),
            Verdict::No => lower.set(threshold.alike().1.min(upper.get())),
            Verdict::Undecided => {
                let (from, to) = threshold.alike();
                fog = Some(fog.map_or((from, to), |fog| (fog.0.min(from), fog.1.max(to))));
                tries += 1;
            }
        }
        // Thresholds far from the optimum are easy, so both bounds keep moving on either side of the fog.
        let whole = (lower.get(), upper.get());
        fog = fog.filter(|fog| fog.0 < whole.1 && fog.1 > whole.0);
        let beside_fog = fog.and_then(|(from, to)| {
            let (above, below) = ((to, whole.1), (whole.0, from));
            let gaps = if tries % 2 == 1 { [above, below] } else { [below, above] };
            gaps.into_iter().find(|gap| gap.0 < gap.1 && tries < UNDECIDED_PER_ROUND && target.is_none())
        });
        if fog.is_some() && beside_fog.is_none() {
            (budget, fog, tries) = (budget.saturating_mul(4), None, 0);
        }
        let (from, to) = beside_fog.unwrap_or(whole);
        probe = Some(from + (to - from) / 2.0).filter(|&middle| middle < to).unwrap_or(from);
    }
}
