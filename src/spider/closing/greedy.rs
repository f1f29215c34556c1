//! A quick try at a schedule: close every leg as early as it can, and whenever supply goes negative,
//! put off the leg that loses the least balance for the supply it frees. A failure proves nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::schedule::{Schedule, Window};

/// What putting a leg off until after `slot` costs for each unit it frees there, and how many it frees.
/// `None` if the leg has not closed by then, cannot be put off, or frees nothing.
pub fn delay_price(schedule: &Schedule, open: usize, window: Window, slot: u32) -> Option<(f64, i64)> {
    let current = schedule.choices[window.first];
    if current.slot > slot || schedule.choices[window.last].slot <= slot {
        return None;
    }
    let lost = current.balance - schedule.choices[schedule.first_after(window, slot)].balance;
    let freed = schedule.level_at(open, slot) - current.balance;
    (freed > 0).then(|| (lost as f64 / freed as f64, freed))
}

/// A choice for each open leg, as indices into `Schedule::choices`.
pub fn attempt(schedule: &Schedule) -> Option<Vec<usize>> {
    let mut windows: Vec<Window> = schedule.open.iter().map(|open| open.window).collect();
    let mut changes = schedule.base.clone();
    // Legs by the slot at which they next become candidates, then candidates by last known price.
    let (mut waiting, mut cheapest) = (BinaryHeap::new(), BinaryHeap::new());
    for (open, window) in windows.iter().enumerate() {
        let choice = schedule.choices[window.first];
        schedule.add_supply(&mut changes, open, choice.slot, choice.balance);
        waiting.push(Reverse((u64::from(choice.slot), open)));
    }
    let mut supply = 0;
    for slot in 0..schedule.slots() as u32 {
        supply += changes[slot as usize];
        while let Some(&Reverse((_, open))) = waiting.peek().filter(|next| next.0.0 <= slot.into()) {
            waiting.pop();
            cheapest.push(Reverse((0, open)));
        }
        while supply < 0 {
            let Reverse((known, open)) = cheapest.pop()?;
            let Some((price, freed)) = delay_price(schedule, open, windows[open], slot) else { continue };
            if price.to_bits() > known {
                cheapest.push(Reverse((price.to_bits(), open)));
                continue;
            }
            windows[open].first = schedule.first_after(windows[open], slot);
            let later = schedule.choices[windows[open].first];
            let levels = schedule.levels(open);
            let mut before = schedule.level_at(open, slot);
            let ahead = &levels[levels.partition_point(|level| level.0 <= slot)..];
            for &(at, level) in ahead.iter().take_while(|level| level.0 < later.slot) {
                changes[at as usize] += level - before;
                before = level;
            }
            changes[later.slot as usize] += later.balance - before;
            supply += freed;
            waiting.push(Reverse((later.slot.into(), open)));
        }
    }
    Some(windows.iter().map(|window| window.first).collect())
}
