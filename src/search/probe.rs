//! What both exact methods need to search for the least threshold that can be met.

use std::cell::Cell;

use crate::Error;

pub fn check_threshold(threshold: f64) -> Result<(), Error> {
    if threshold >= 0.0 {
        Ok(())
    } else {
        Err(Error::Invalid("threshold must be a number, 0 or more".into()))
    }
}

/// The outcome of a search that may run out of budget.
pub enum Verdict<T> {
    Yes(T),
    No,
    Undecided,
}

/// A threshold that remembers the closest distances it was compared with.
pub struct Threshold {
    limit: f64,
    largest_allowed: Cell<f64>,
    least_refused: Cell<f64>,
}

impl Threshold {
    pub fn new(limit: f64) -> Self {
        Self { limit, largest_allowed: Cell::new(0.0), least_refused: Cell::new(f64::INFINITY) }
    }

    pub fn limit(&self) -> f64 {
        self.limit
    }

    #[inline]
    pub fn allows(&self, distance: f64) -> bool {
        let allowed = distance <= self.limit;
        if allowed && distance > self.largest_allowed.get() {
            self.largest_allowed.set(distance);
        } else if !allowed && distance < self.least_refused.get() {
            self.least_refused.set(distance);
        }
        allowed
    }

    /// The thresholds `from..to` that would have answered every comparison alike, and so share a verdict.
    pub fn alike(&self) -> (f64, f64) {
        (self.largest_allowed.get(), self.least_refused.get())
    }
}

/// Undecided thresholds to put up with before the budget grows.
const UNDECIDED_PER_ROUND: u32 = 4;

/// The thresholds that the present budget has failed to decide. Those far from the optimum are easy, so
/// both bounds can keep moving on either side of them.
#[derive(Default)]
pub struct Fog {
    range: Option<(f64, f64)>,
    tries: u32,
}

impl Fog {
    pub fn add(&mut self, undecided: &Threshold) {
        let (from, to) = undecided.alike();
        self.range = Some(self.range.map_or((from, to), |fog| (fog.0.min(from), fog.1.max(to))));
        self.tries += 1;
    }

    /// The part of `bounds` to try next. `None` asks for a larger budget, and forgets the fog.
    /// If only one threshold is `wanted`, there is no way round.
    #[inline(never)]
    pub fn gap_to_try(&mut self, bounds: (f64, f64), wanted: bool) -> Option<(f64, f64)> {
        self.range = self.range.filter(|fog| fog.0 < bounds.1 && fog.1 > bounds.0);
        let Some((from, to)) = self.range else { return Some(bounds) };
        let (above, below) = ((to, bounds.1), (bounds.0, from));
        let gaps = if self.tries % 2 == 1 { [above, below] } else { [below, above] };
        let gap = gaps.into_iter().find(|gap| gap.0 < gap.1 && self.tries < UNDECIDED_PER_ROUND && !wanted);
        if gap.is_none() {
            *self = Self::default();
        }
        gap
    }
}
