//! A threshold, and the verdict on whether some grouping meets it.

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

impl<T> Verdict<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Yes(found) => Verdict::Yes(convert(found)),
            Self::No => Verdict::No,
            Self::Undecided => Verdict::Undecided,
        }
    }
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
