//! What a search has achieved, readable whenever it pauses.

use std::cell::{Cell, RefCell};

use super::pace::Pace;

/// The best grouping so far, in the method's own form `G`, and the bounds on the optimum.
pub struct Progress<G> {
    pub pace: Pace,
    best: RefCell<G>,
    lower: Cell<f64>,
    upper: Cell<f64>,
}

impl<G: Clone> Progress<G> {
    pub fn new(grouping: G, cost: f64) -> Self {
        let best = RefCell::new(grouping);
        Self { pace: Pace::default(), best, lower: Cell::new(0.0), upper: Cell::new(cost) }
    }

    pub fn best(&self) -> G {
        self.best.borrow().clone()
    }

    /// No grouping costs less.
    pub fn lower(&self) -> f64 {
        self.lower.get()
    }

    /// The cost of the best grouping.
    pub fn upper(&self) -> f64 {
        self.upper.get()
    }

    pub fn bounds(&self) -> (f64, f64) {
        (self.lower(), self.upper())
    }

    /// Keeps `grouping` if it is the best so far.
    pub fn offer(&self, grouping: G, cost: f64) {
        if cost < self.upper() {
            self.upper.set(cost);
            self.best.replace(grouping);
        }
    }

    /// Records a proof that no grouping costs less than `bound`.
    pub fn raise_lower(&self, bound: f64) {
        self.lower.set(bound.min(self.upper()).max(self.lower()));
    }
}
