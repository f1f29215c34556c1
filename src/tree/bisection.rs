//! Finds the least threshold that passes a test, starting from a lower bound that is probably close to it.

use crate::search::threshold::Threshold;

/// The first step up from a lower bound that has failed, as a share of it. Each further step is twice as long.
const FIRST_STEP: f64 = 1.0 / 8.0;

/// Chooses thresholds, by how the earlier ones went.
#[derive(Default)]
pub struct Steps {
    tries: u32,
    /// How many in a row have failed.
    failures: u32,
}

impl Steps {
    /// A threshold in `from..to`: `from` itself at first, then ever longer steps up, but never past the middle.
    /// That is the geometric one, as low thresholds fail early and high ones are dear.
    pub fn next(&self, from: f64, to: f64) -> f64 {
        // Failure after failure just below `to` suggests that it is the answer.
        if self.failures % 4 == 3 && from > 0.99 * to {
            return to.next_down();
        }
        let step =
            self.tries.checked_sub(1).map_or(0.0, |steps| FIRST_STEP * f64::from(1u32 << steps.min(31)));
        let threshold = (from + from * step).min(from.sqrt() * to.sqrt());
        if (from..to).contains(&threshold) { threshold } else { from }
    }

    pub fn record(&mut self, failed: bool) {
        self.tries += 1;
        self.failures = if failed { self.failures + 1 } else { 0 };
    }
}

pub struct Bisection {
    /// Every threshold below this fails.
    pub lower: f64,
    /// This one passes.
    pub upper: f64,
    steps: Steps,
}

impl Bisection {
    pub fn new((lower, upper): (f64, f64)) -> Self {
        Self { lower, upper, steps: Steps::default() }
    }

    /// `None` once the bounds have met.
    pub fn next(&self) -> Option<Threshold> {
        (self.lower < self.upper).then(|| Threshold::new(self.steps.next(self.lower, self.upper)))
    }

    pub fn record(&mut self, threshold: &Threshold, passed: bool) {
        let (largest_allowed, least_refused) = threshold.alike();
        if passed {
            self.upper = largest_allowed;
        } else {
            self.lower = least_refused.min(self.upper);
        }
        self.steps.record(!passed);
    }
}
