//! Solves a schedule exactly. If closing every leg at its earliest choice runs short at some slot, pick
//! a leg that could help there, and try both putting it off past that slot and not doing so.

use super::greedy;
use super::prices::Prices;
use super::prune::{Pruner, Windows};
use super::schedule::{End, Schedule, Window};
use super::tuning::Tuning;
use super::visited::Visited;
use crate::search::pace::Pace;
use crate::search::threshold::Verdict;

/// Steps spent on prices the first time, and at each later node, which starts from the last prices.
const FIRST_STEPS: usize = 200;
const STEPS: usize = 8;

/// Finds a choice id for each leg, giving up once `pace` has spent `until`.
pub async fn solve(schedule: Schedule, pace: &Pace, until: u64, tuning: Tuning) -> Verdict<Vec<u32>> {
    let compact = schedule.compact(&Windows::new(&schedule).now);
    pace.spend(2 * schedule.size()).await;
    drop(schedule);
    explore(&compact, pace, until, tuning).await
}

async fn explore(schedule: &Schedule, pace: &Pace, until: u64, tuning: Tuning) -> Verdict<Vec<u32>> {
    if let Some(picks) = tuning.greedy.then(|| greedy::attempt(schedule)).flatten() {
        return Verdict::Yes(schedule.ids(picks.into_iter()));
    }
    let (mut windows, mut pruner, mut supply) = (Windows::new(schedule), Pruner::default(), Vec::new());
    let mut visited = Visited::new(tuning.memory);
    // The second halves of the branches taken so far, each with the trail mark to return to.
    let mut untried: Vec<(usize, usize, Window)> = Vec::new();
    let mut prices = Prices::new(schedule);
    let mut nodes = 0;
    loop {
        let mut outcome = Some(true);
        let mut priced = nodes < tuning.prices_after;
        while outcome == Some(true) {
            if pace.spent() > until {
                return Verdict::Undecided;
            }
            outcome = pruner.pass(schedule, &mut windows);
            pace.spend(2 * schedule.size()).await;
            if outcome == Some(false) && !priced {
                let steps = if nodes == tuning.prices_after { FIRST_STEPS } else { STEPS };
                outcome = prices.pass(schedule, &mut windows, steps);
                priced = true;
                pace.spend(steps * schedule.size()).await;
            }
        }
        nodes += 1;
        if outcome.is_some() && visited.is_new(&windows.now, &pruner.slack) {
            schedule.total_supply(&windows.now, End::First, &mut supply);
            let Some(slot) =
                (0..supply.len()).filter(|&slot| supply[slot] < 0).min_by_key(|&slot| supply[slot])
            else {
                return Verdict::Yes(schedule.ids(windows.now.iter().map(|window| window.first)));
            };
            let live: usize =
                windows.now.iter().map(|w| w.last - w.first + usize::from(w.first < w.last)).sum();
            let shrunk = if nodes == 1 {
                10 * live < 9 * schedule.choices.len()
            } else {
                schedule.size() > tuning.compact_above && 2 * live < schedule.choices.len()
            };
            if shrunk {
                match Box::pin(explore(&schedule.compact(&windows.now), pace, until, tuning)).await {
                    Verdict::No => {}
                    verdict => return verdict,
                }
            } else {
                let open = cheapest_to_delay(schedule, &windows.now, slot as u32);
                let (window, split) =
                    (windows.now[open], schedule.first_after(windows.now[open], slot as u32));
                untried.push((windows.mark(), open, Window { last: split - 1, ..window }));
                windows.narrow(open, Window { first: split, ..window });
                continue;
            }
        }
        let Some((mark, open, window)) = untried.pop() else { return Verdict::No };
        windows.undo_to(mark);
        windows.narrow(open, window);
    }
}

fn cheapest_to_delay(schedule: &Schedule, windows: &[Window], slot: u32) -> usize {
    let priced = |(open, &window)| {
        greedy::delay_price(schedule, open, window, slot)
            .map(|(price, freed)| (price.to_bits(), -freed, open))
    };
    windows.iter().enumerate().filter_map(priced).min().expect("the slack at this slot is not negative").2
}
