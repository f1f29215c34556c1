//! Condition (1) on its own: give each leg a closing slot so that total supply is never negative.
//!
//! Dominated choices are dropped, so on each leg a later choice has a smaller balance. The best that a
//! window of choices can supply is then that of one imaginary choice: its last slot and its first balance.

use std::ops::Range;

#[derive(Debug, Clone, Copy)]
pub struct Choice {
    pub slot: u32,
    pub balance: i64,
    /// The caller's name for it.
    pub id: u32,
}

/// From this slot on, a leg that has not closed supplies this many.
pub type Level = (u32, i64);

/// The choices `first..=last` that a leg still has, as indices into `Schedule::choices`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Window {
    pub first: usize,
    pub last: usize,
}

/// One end of a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    First,
    Last,
}

/// A leg with a real choice. The others are folded into the base supply.
pub struct OpenLeg {
    pub leg: usize,
    pub window: Window,
    levels: Range<usize>,
}

pub struct Schedule {
    /// The change in base supply at each slot. One more entry takes changes after the last slot.
    pub base: Vec<i64>,
    pub open: Vec<OpenLeg>,
    pub choices: Vec<Choice>,
    levels: Vec<Level>,
    /// For each leg that is not open, the id of its choice.
    pub settled: Vec<u32>,
}

impl Schedule {
    pub fn new(slots: usize, legs: usize) -> Self {
        Self {
            base: vec![0; slots + 1],
            open: Vec::new(),
            choices: Vec::new(),
            levels: Vec::new(),
            settled: vec![0; legs],
        }
    }

    pub fn slots(&self) -> usize {
        self.base.len() - 1
    }

    /// Roughly the work of one pass over the schedule.
    pub fn size(&self) -> usize {
        self.base.len() + self.choices.len() + self.levels.len()
    }

    pub fn supply(&mut self, from_slot: u32, amount: i64) {
        self.base[from_slot as usize] += amount;
    }

    /// Adds a leg. `choices` (not empty) and `levels` come in slot order, and no balance may exceed the
    /// leg's level at its slot.
    pub fn add(&mut self, leg: usize, choices: &[Choice], levels: impl Iterator<Item = Level>) {
        let (first, first_level) = (self.choices.len(), self.levels.len());
        for &choice in choices {
            while self.choices[first..].last().is_some_and(|earlier| earlier.balance <= choice.balance) {
                self.choices.pop();
            }
            if self.choices[first..].last().is_none_or(|earlier| earlier.slot < choice.slot) {
                self.choices.push(choice);
            }
        }
        let last = self.choices.len() - 1;
        let (earliest, latest) = (self.choices[first], self.choices[last]);
        // What the leg supplies up to its earliest choice is the same for all of them.
        let mut common = 0;
        for (slot, level) in levels {
            if slot >= latest.slot {
                break;
            } else if slot <= earliest.slot {
                self.supply(slot, level - common);
                common = level;
            } else {
                if self.levels[first_level..].last().is_some_and(|previous| previous.0 == slot) {
                    self.levels.pop();
                }
                self.levels.push((slot, level - common));
            }
        }
        if first == last {
            self.supply(earliest.slot, earliest.balance - common);
            self.settled[leg] = earliest.id;
            self.choices.pop();
        } else {
            self.choices[first..].iter_mut().for_each(|choice| choice.balance -= common);
            self.open.push(OpenLeg {
                leg,
                window: Window { first, last },
                levels: first_level..self.levels.len(),
            });
        }
    }

    pub fn levels(&self, open: usize) -> &[Level] {
        &self.levels[self.open[open].levels.clone()]
    }

    pub fn level_at(&self, open: usize, slot: u32) -> i64 {
        let levels = self.levels(open);
        levels[..levels.partition_point(|level| level.0 <= slot)].last().map_or(0, |level| level.1)
    }

    /// Adds to `changes` an open leg's supply, if it closes at `slot` with `balance`.
    #[inline(always)] // Left out of line, it costs the tight arrears a tenth.
    pub fn add_supply(&self, changes: &mut [i64], open: usize, slot: u32, balance: i64) {
        let mut before = 0;
        for &(at, level) in self.levels(open) {
            if at >= slot {
                break;
            }
            changes[at as usize] += level - before;
            before = level;
        }
        changes[slot as usize] += balance - before;
    }

    /// Writes the total supply at each slot, if each leg closes at that end of its window, with the
    /// window's best balance.
    pub fn total_supply(&self, windows: &[Window], closing: End, totals: &mut Vec<i64>) {
        totals.clone_from(&self.base);
        let (changes, choices) = (&mut totals[..], &self.choices[..]);
        for (open, &Window { first, last }) in windows.iter().enumerate() {
            let slot = choices[if closing == End::First { first } else { last }].slot;
            self.add_supply(changes, open, slot, choices[first].balance);
        }
        accumulate(totals);
    }

    /// The first choice in `window` that comes after `slot`. There must be one.
    pub fn first_after(&self, window: Window, slot: u32) -> usize {
        window.first + self.choices[window.first..=window.last].partition_point(|choice| choice.slot <= slot)
    }

    /// Every leg's choice id, given an index into `choices` for each open leg.
    pub fn ids(&self, picks: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut ids = self.settled.clone();
        self.open.iter().zip(picks).for_each(|(open, pick)| ids[open.leg] = self.choices[pick].id);
        ids
    }

    /// The same problem with only the choices in `windows`, and only the slots that can still go negative.
    pub fn compact(&self, windows: &[Window]) -> Self {
        let mut fixed = self.base.clone();
        let mut worst = self.base.clone();
        let mut has_choice = vec![false; self.base.len()];
        for (open, window) in windows.iter().enumerate() {
            let choices = &self.choices[window.first..=window.last];
            self.add_supply(&mut worst, open, choices[0].slot, choices[0].balance);
            choices
                .windows(2)
                .for_each(|pair| worst[pair[1].slot as usize] += pair[1].balance - pair[0].balance);
            if let [only] = choices {
                self.add_supply(&mut fixed, open, only.slot, only.balance);
            } else {
                choices.iter().for_each(|choice| has_choice[choice.slot as usize] = true);
            }
        }
        accumulate(&mut fixed);
        accumulate(&mut worst);

        // Between two choices open legs only gain, so there a slot matters only if the rest hits a new low.
        let (mut renamed, mut base, mut low, mut previous) = (Vec::new(), Vec::new(), i64::MAX, 0);
        for slot in 0..self.slots() {
            renamed.push(base.len() as u32);
            if has_choice[slot] {
                low = i64::MAX;
            }
            if worst[slot] < 0 && fixed[slot] < low {
                base.push(fixed[slot] - previous);
                low = fixed[slot];
                previous = fixed[slot];
            }
        }
        renamed.push(base.len() as u32);
        base.push(0);

        let settled = self.ids(windows.iter().map(|window| window.first));
        let mut compact = Self { base, settled, ..Self::new(0, 0) };
        let mut choices = Vec::new();
        for (open, window) in windows.iter().enumerate().filter(|(_, window)| window.first < window.last) {
            let live = self.choices[window.first..=window.last].iter();
            choices.clear();
            choices.extend(live.map(|&choice| Choice { slot: renamed[choice.slot as usize], ..choice }));
            let levels = self.levels(open).iter().map(|&(slot, level)| (renamed[slot as usize], level));
            compact.add(self.open[open].leg, &choices, levels);
        }
        compact
    }
}

/// Turns changes into totals, and drops the entry after the last slot.
fn accumulate(changes: &mut Vec<i64>) {
    changes.pop();
    let mut total = 0;
    for entry in changes {
        total += *entry;
        *entry = total;
    }
}
