//! The method's settings.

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
