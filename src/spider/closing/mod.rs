//! The closing-event method: decide whether a threshold T can be met, and search for the least such T.
//! `docs/internals/algorithm.md` gives the model and why it is exact.
//!
//! # Files, in the order that a threshold meets them
//!
//! | File | Job |
//! |---|---|
//! | `inner` | ranks the users that multi-leg clusters may need; done once |
//! | `events` | lists each leg's workable cuts at this threshold |
//! | `decide` | picks one event a leg, by `subsets` or by a `schedule` for each ending |
//! | `subsets` | the sweep over sets of closed legs, which bounds the worst case |
//! | `schedule` | the supply condition alone, with no positions left in it |
//! | `branch` | solves a schedule: `greedy` guesses, `prune` and `prices` narrow, `visited` remembers failures |
//! | `assemble` | turns the chosen events into clusters |
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | inner | a leg's first (2r - 1)d users. The others always stay on their leg. |
//! | time | the rank of a distance from the centre among the inner users', from 1 |
//! | hub | the last time at which users of all legs can share a cluster |
//! | cut | how many of a leg's first users go to multi-leg clusters |
//! | event | a cut, with the time at which the leg *closes* and its *balance*: what it supplies from then on |
//! | donor, demand | an event whose last user is within the hub, or beyond it and in need of its own cluster |
//! | supply | the users come by some time, less those that the demands so far have taken |
//! | ending, horizon | the cluster that takes the users left over, and its time |
//! | slot, choice | a time and an event, in a schedule. Compacting drops slots that cannot run short. |
//! | level | what a leg supplies from some slot on, while it has not closed |
//! | open leg, window | a leg with more than one choice, and the run of choices that it still has |
//! | slack | the supply if every leg gave its best |
//!
//! # A worked threshold
//!
//! Clustering with r = 3 and T = 10. Leg A has users at 7 and 8, and leg B at 1, 4, 20, 21 and 22. The
//! positions 1, 4, 7, 8, 20, 21, 22 are the times 1 to 7, and the hub, T/2 = 5, is time 2.
//!
//! - A cannot keep one or two users, so it cuts 2. The user at 8 is beyond the hub and reaches out to
//!   10 - 8 = 2, which is time 1. That is a demand at time 1 with balance 2 - 3 = -1.
//! - B can keep only its last three, so it cuts 2. The user at 4 makes that a donor at time 2, balance 2.
//!
//! Supply is 1 - 1 = 0 at time 1 and 2 - 1 = 1 at time 2, so it never runs short. But the donor comes after
//! the last demand, and the one user left over is too few for a hub cluster: T = 10 fails. At T = 12 the
//! demand reaches 4, which is time 2, and takes that user too. `tests::the_worked_threshold` runs this.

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
mod tuning;
mod visited;

use crate::search::narrow::{Method, narrow};
use crate::search::pace::Pace;
use crate::search::progress::Progress;
use crate::search::threshold::{Threshold, Verdict};
use crate::spider::plan::Plan;
use crate::spider::sorted::Spider;
use events::Events;
use inner::Inner;
pub use tuning::Tuning;

/// Narrows the bounds in `progress` until they meet, or until both lie on one side of `target`.
pub async fn search(spider: &Spider, progress: &Progress<Plan>, target: Option<f64>, tuning: Tuning) {
    let inner = Inner::new(spider);
    if tuning.leg_bound {
        progress.raise_lower(inner.leg_bound(spider));
    }
    let budget = tuning.first_budget * (1 + inner.stacks.len() as u64 / 100_000);
    let mut method = ClosingEvents { spider, inner, pace: &progress.pace, tuning, budget, step: 0.0 };
    narrow(&mut method, progress, target).await;
}

/// The first step up from a leg bound that has failed, as a share of it.
const FIRST_STEP: f64 = 1.0 / 256.0;

struct ClosingEvents<'a> {
    spider: &'a Spider,
    inner: Inner,
    pace: &'a Pace,
    tuning: Tuning,
    /// The work allowed for one threshold.
    budget: u64,
    /// How far above the lower bound the next threshold may be, as a share of that bound.
    step: f64,
}

impl Method for ClosingEvents<'_> {
    type Grouping = Plan;
    const UNDECIDED_PER_BUDGET: u32 = 4;

    async fn decide(&mut self, threshold: &Threshold) -> Verdict<(Plan, f64)> {
        let Self { spider, ref inner, pace, tuning, budget, .. } = *self;
        let events = Events::at(spider, inner, threshold);
        pace.spend(4 * inner.stacks.len()).await;
        decide::decide(inner, &events, pace, budget, tuning).await.map(|chosen| {
            let plan = assemble::plan(inner, &chosen, spider.r);
            let cost = plan.cost(spider);
            (plan, cost)
        })
    }

    /// The leg bound is often the optimum, so it comes first. Otherwise it is close, so the next thresholds take
    /// ever longer steps up, but never past the middle.
    fn next_threshold(&mut self, from: f64, to: f64) -> f64 {
        let middle = from + (to - from) / 2.0;
        let is_first = self.step == 0.0;
        let threshold = if from > 0.0 || is_first { middle.min(from + from * self.step) } else { middle };
        self.step = if is_first { FIRST_STEP } else { 4.0 * self.step };
        if threshold < to { threshold } else { from }
    }

    fn raise_budget(&mut self) -> bool {
        self.budget = self.budget.saturating_mul(4);
        true
    }
}
