//! A Lagrangian bound. Put a price on each slot: a solution's supply is then worth 0 or more, so if it is
//! worth less even when each leg takes its most valuable choice, there is no solution.
//!
//! Good prices are sought in floating point, but every conclusion is drawn in whole numbers.

use super::prune::Windows;
use super::schedule::{End, Schedule, Window};

/// The whole-number prices add up to at most this, so worths fit in 64 bits for supplies below 2^40.
const TOTAL_PRICE: f64 = (1 << 22) as f64;
/// The share of the last direction kept, which damps zigzags.
const MOMENTUM: f64 = 0.6;
/// After this many steps, a step is half as long.
const DECAY: f64 = 10.0;

pub struct Prices {
    /// Not negative, and adding up to 1.
    weights: Vec<f64>,
    direction: Vec<f64>,
    /// The whole-number price of each slot together with all later ones.
    from_slot: Vec<i64>,
    /// The worth of each choice, indexed as `Schedule::choices`.
    worths: Vec<i64>,
    /// Each leg's most valuable choice, as a window of one.
    favourites: Vec<Window>,
    supply: Vec<i64>,
}

impl Prices {
    pub fn new(schedule: &Schedule) -> Self {
        let slots = schedule.slots();
        Self {
            weights: vec![1.0 / slots as f64; slots],
            direction: vec![0.0; slots],
            from_slot: vec![0; slots + 1],
            worths: vec![0; schedule.choices.len()],
            favourites: Vec::new(),
            supply: Vec::new(),
        }
    }

    /// Improves the prices for `steps` steps, then drops choices that lose more worth than there is to
    /// spare. `None` if the windows hold no solution; otherwise whether any narrowed.
    pub fn pass(&mut self, schedule: &Schedule, windows: &mut Windows, steps: usize) -> Option<bool> {
        let (mut least, mut best_weights) = (i64::MAX, self.weights.clone());
        self.direction.fill(0.0);
        for step in 0..steps {
            let spare = self.appraise(schedule, &windows.now)?;
            if spare < least {
                least = spare;
                best_weights.clone_from(&self.weights);
            }
            self.descend(schedule, spare as f64 / TOTAL_PRICE, step);
        }
        self.weights = best_weights;
        let spare = self.appraise(schedule, &windows.now)?;
        let mut narrowed = false;
        for open in 0..windows.now.len() {
            let (Window { mut first, mut last }, favourite) =
                (windows.now[open], self.favourites[open].first);
            let too_poor = |choice: usize| self.worths[favourite] - self.worths[choice] > spare;
            while too_poor(first) {
                first += 1;
            }
            while too_poor(last) {
                last -= 1;
            }
            narrowed |= windows.narrow(open, Window { first, last });
        }
        Some(narrowed)
    }

    /// The most that supply can be worth at the current prices, unless that is negative.
    fn appraise(&mut self, schedule: &Schedule, windows: &[Window]) -> Option<i64> {
        let (mut total, mut price) = (0, 0);
        let slots = self.weights.len();
        let (weights, from_slot, base) =
            (&self.weights[..], &mut self.from_slot[..=slots], &schedule.base[..slots]);
        for slot in (0..slots).rev() {
            price += i64::from((weights[slot] * TOTAL_PRICE) as i32);
            from_slot[slot] = price;
            total += base[slot] * price;
        }
        self.favourites.resize(windows.len(), Window { first: 0, last: 0 });
        let (choices, worths) = (&schedule.choices[..], &mut self.worths[..schedule.choices.len()]);
        for (open, window) in windows.iter().enumerate() {
            let mut levels = schedule.levels(open);
            let (mut level, mut while_open, mut favourite, mut most) = (0, 0, window.first, i64::MIN);
            for index in window.first..window.last + 1 {
                let choice = choices[index];
                while let &[(slot, next), ref later @ ..] = levels
                    && slot < choice.slot
                {
                    while_open += (next - level) * from_slot[slot as usize];
                    level = next;
                    levels = later;
                }
                let worth = while_open + (choice.balance - level) * from_slot[choice.slot as usize];
                worths[index] = worth;
                if worth > most {
                    most = worth;
                    favourite = index;
                }
            }
            total += most;
            self.favourites[open] = Window { first: favourite, last: favourite };
        }
        (total >= 0).then_some(total)
    }

    /// A subgradient step with momentum: slots that the favourites leave short get dearer.
    fn descend(&mut self, schedule: &Schedule, spare: f64, step: usize) {
        schedule.total_supply(&self.favourites, End::First, &mut self.supply);
        let mut norm = 0.0;
        for ((direction, &supply), &weight) in self.direction.iter_mut().zip(&self.supply).zip(&self.weights)
        {
            *direction = MOMENTUM * *direction + supply as f64 - spare;
            if weight == 0.0 && *direction > 0.0 {
                *direction = 0.0;
            }
            norm += *direction * *direction;
        }
        let length = (spare + 0.25) / norm / (1.0 + step as f64 / DECAY);
        let moved = |weight: f64, direction: f64| {
            let weight = weight - length * direction;
            // Faster than `f64::max`, which wasm has no instruction for.
            if weight > 0.0 { weight } else { 0.0 }
        };
        let sum: f64 = self.weights.iter().zip(&self.direction).map(|(&w, &d)| moved(w, d)).sum();
        if sum > 0.0 && sum.is_finite() {
            for (weight, &direction) in self.weights.iter_mut().zip(&self.direction) {
                *weight = moved(*weight, direction) / sum;
            }
        }
    }
}
