//! Drops the choices that fail even when every other leg gives its best at every slot.

use super::schedule::{End, Schedule, Window};

/// Each leg's window, with a trail of earlier values for backtracking.
pub struct Windows {
    pub now: Vec<Window>,
    trail: Vec<(usize, Window)>,
}

impl Windows {
    pub fn new(schedule: &Schedule) -> Self {
        Self { now: schedule.open.iter().map(|open| open.window).collect(), trail: Vec::new() }
    }

    /// Returns whether the window changed.
    pub fn narrow(&mut self, open: usize, window: Window) -> bool {
        let before = std::mem::replace(&mut self.now[open], window);
        if before != window {
            self.trail.push((open, before));
        }
        before != window
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        self.trail.drain(mark..).rev().for_each(|(open, window)| self.now[open] = window);
    }
}

#[derive(Default)]
pub struct Pruner {
    /// The supply at each slot if every leg gave its best, as of the start of the last pass.
    pub slack: Vec<i64>,
    /// A binary tree of minima over `slack`, leaves last.
    minima: Vec<i64>,
}

impl Pruner {
    /// One pass over the legs. `None` if the windows hold no solution; otherwise whether any narrowed.
    pub fn pass(&mut self, schedule: &Schedule, windows: &mut Windows) -> Option<bool> {
        schedule.total_supply(&windows.now, End::Last, &mut self.slack);
        if self.slack.iter().any(|&slack| slack < 0) {
            return None;
        }
        let slots = self.slack.len();
        self.minima.resize(slots, 0);
        self.minima.extend_from_slice(&self.slack);
        for node in (1..slots).rev() {
            self.minima[node] = self.minima[2 * node].min(self.minima[2 * node + 1]);
        }
        let mut narrowed = false;
        for open in 0..windows.now.len() {
            let window = windows.now[open];
            if window.first < window.last {
                narrowed |= windows.narrow(open, self.survivors(schedule, open, window)?);
            }
        }
        Some(narrowed)
    }

    /// Walks back through a leg's choices, keeping the least that the other legs supply from there on.
    fn survivors(&self, schedule: &Schedule, open: usize, window: Window) -> Option<Window> {
        let mut end = schedule.choices[window.last].slot;
        let mut others = self.least(end, schedule.slots() as u32) - schedule.choices[window.first].balance;
        let mut levels = schedule.levels(open);
        let mut survivors: Option<Window> = None;
        for index in (window.first..=window.last).rev() {
            let choice = schedule.choices[index];
            while end > choice.slot {
                while let [earlier @ .., (slot, _)] = levels
                    && *slot >= end
                {
                    levels = earlier;
                }
                let (since, level) = levels.last().copied().unwrap_or((0, 0));
                let start = since.max(choice.slot);
                others = others.min(self.least(start, end) - level);
                end = start;
            }
            if others + choice.balance >= 0 {
                survivors = Some(Window { first: index, last: survivors.map_or(index, |kept| kept.last) });
            }
        }
        survivors
    }

    /// The least slack in the slots `start..end`.
    fn least(&self, start: u32, end: u32) -> i64 {
        let (mut left, mut right) = (start as usize + self.slack.len(), end as usize + self.slack.len());
        let mut least = i64::MAX / 2;
        while left < right {
            least = least.min(self.minima[left]).min(self.minima[right - 1]);
            left = left.div_ceil(2);
            right /= 2;
        }
        least
    }
}
