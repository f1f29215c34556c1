//! Finds the least threshold that passes a test, starting from a lower bound that is probably close to it.

use crate::search::threshold::Threshold;

/// The first step up from a lower bound that has failed, as a share of it. Each further step is twice as long.
const FIRST_STEP: f64 = 1.0 / 8.0;

/// A threshold in `from..to`, given how many have been tried: `from` itself, then ever longer steps up,
/// but never past the middle. That is the geometric one, as low thresholds fail early and high ones are dear.
pub fn next_threshold(from: f64, to: f64, tries: u32) -> f64 {
    let step = if tries == 0 { 0.0 } else { FIRST_STEP * f64::from(1u32 << (tries - 1).min(31)) };
    let threshold = (from + from * step).min(from.sqrt() * to.sqrt());
    if (from..to).contains(&threshold) { threshold } else { from }
}

pub struct Bisection {
    /// Every threshold below this fails.
    pub lower: f64,
    /// This one passes.
    pub upper: f64,
    tries: u32,
}

impl Bisection {
    pub fn new((lower, upper): (f64, f64)) -> Self {
        Self { lower, upper, tries: 0 }
    }

    /// `None` once the bounds have met.
    pub fn next(&self) -> Option<Threshold> {
        (self.lower < self.upper).then(|| Threshold::new(next_threshold(self.lower, self.upper, self.tries)))
    }

    pub fn record(&mut self, threshold: &Threshold, passed: bool) {
        let (largest_allowed, least_refused) = threshold.alike();
        if passed {
            self.upper = largest_allowed;
        } else {
            self.lower = least_refused.min(self.upper);
        }
        self.tries += 1;
    }
}
