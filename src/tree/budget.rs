//! How much a profile pass may keep. No budget changes the optimum.

use std::ops::Range;

/// The limits at one point of the tree.
#[derive(Debug, Clone, Copy)]
pub struct Budget {
    /// The most states for each cover, which is also the most lanes.
    pub beam_width: usize,
    /// The most distinct covers, times the length of a profile. Past this, neighbouring covers count as one.
    pub cells: usize,
    pub bytes: usize,
}

impl Budget {
    /// What the first passes get.
    pub const FIRST: Self = Self { beam_width: 1, cells: 1 << 18, bytes: 64 << 20 };
    /// More states than this for one cover would not fit in those bytes.
    const MAX_BEAM_WIDTH: usize = 1 << 20;

    /// `None` once more would not help. More covers cost less than a wider beam, so if covers were merged,
    /// the first growth is in covers alone.
    fn grown(self, merged_covers: bool) -> Option<Self> {
        let covers_alone = merged_covers && self.cells <= Self::FIRST.cells;
        let beam_width = if covers_alone { self.beam_width } else { 4 * self.beam_width };
        let cells = self.cells.saturating_mul(8);
        (beam_width <= Self::MAX_BEAM_WIDTH).then_some(Self { beam_width, cells, ..self })
    }

    /// How many of `states` have to share a cover, if their profiles are over so many `users`.
    pub fn states_per_cover(&self, states: usize, users: usize) -> usize {
        states.div_ceil((self.cells / (users + 1)).max(1))
    }
}

/// A budget for each chain. It grows only in the *hard part*, where thresholds have stayed undecided.
#[derive(Debug, Clone)]
pub struct Budgets {
    usual: Budget,
    raised: Budget,
    hard_part: Range<usize>,
    /// The hard part has taken in chains that have not yet been tried with the raised budget.
    has_spread: bool,
}

impl Budgets {
    pub fn new(budget: Budget) -> Self {
        Self { usual: budget, raised: budget, hard_part: 0..0, has_spread: false }
    }

    pub fn on(&self, chain: usize) -> Budget {
        if self.hard_part.contains(&chain) { self.raised } else { self.usual }
    }

    /// Adds `chains` to the hard part. If that spreads it, it at least doubles, so this seldom happens.
    pub fn add_hard_part(&mut self, chains: Range<usize>) {
        let Range { start, end } = self.hard_part;
        if start == end {
            self.hard_part = chains;
        } else if chains.start < start || chains.end > end {
            let length = end - start;
            self.hard_part = chains.start.min(start.saturating_sub(length))..chains.end.max(end + length);
            self.has_spread = true;
        }
    }

    /// Gives the hard part more. Returns false once more would not help.
    pub fn raise(&mut self, merged_covers: bool) -> bool {
        std::mem::take(&mut self.has_spread)
            || self.raised.grown(merged_covers).map(|larger| self.raised = larger).is_some()
    }
}
