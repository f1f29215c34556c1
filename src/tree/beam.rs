//! Builds the Pareto front at one point, from states that come best cover first. No more than the beam width
//! are kept for each cover.

use std::rc::Rc;

use super::budget::Budget;
use super::cover::Cover;
use super::state::{AreaScale, State};

/// What to do with the states that do not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    /// Merge them into their pointwise best. That can only gain solutions, so a no is proven.
    Blend,
    /// Keep the one with less area. That can only lose solutions, so a yes is real.
    Drop,
}

/// The states at a point, best cover first.
#[derive(Default)]
pub struct ParetoFront {
    pub states: Vec<State>,
    /// Along a lane covers get worse and profiles better. So the best profiles among all states up to some
    /// cover are each lane's last one up to that cover.
    pub lanes: Vec<Vec<State>>,
}

/// A place in the beam. It holds one state, which stands for all that have been merged into it.
struct Slot {
    state: State,
    /// The most users by which the merged states differ.
    spread: i32,
}

/// Where a new state belongs among some entries.
enum Fit {
    /// The state in this entry is as good.
    Behind(usize),
    /// It is better than the state in this entry.
    Ahead(usize),
    /// It has to share this entry, which then has this spread.
    Shared(usize, i32),
    Alone,
}

pub struct Beam<'a> {
    front: ParetoFront,
    /// The last state of each lane.
    ends: Vec<Slot>,
    /// The survivors among the latest states. They have one cover, or count as if they had `group_cover`.
    group: Vec<Slot>,
    group_cover: Cover,
    latest_cover: Cover,
    /// How many more states the group takes before another cover may start the next.
    wanted: usize,
    /// How many states each group takes at least.
    per_cover: usize,
    /// States this close share an entry even while others are free, which spreads the entries evenly.
    tolerance: i32,
    budget: Budget,
    overflow: Overflow,
    scale: AreaScale<'a>,
}

impl<'a> Beam<'a> {
    /// For about `expected` states.
    pub fn new(expected: usize, r: i32, budget: Budget, overflow: Overflow, scale: AreaScale<'a>) -> Self {
        Self {
            front: ParetoFront::default(),
            ends: Vec::new(),
            group: Vec::new(),
            group_cover: Cover::SPENT,
            latest_cover: Cover::SPENT,
            wanted: 0,
            per_cover: budget.states_per_cover(expected, scale.depths.len()),
            tolerance: if budget.beam_width > 1 { r / budget.beam_width as i32 } else { 0 },
            budget,
            overflow,
            scale,
        }
    }

    pub fn merges_covers(&self) -> bool {
        self.per_cover > 1
    }

    /// States must come best cover first. Returns roughly the work done.
    pub fn add(&mut self, mut state: State) -> usize {
        let bytes = state.profile.bytes();
        let mut work = (4 + self.group.len()) * bytes / 32;
        if self.group.is_empty() {
            self.group_cover = state.cover;
        } else if state.cover != self.latest_cover && self.wanted == 0 && self.budget.bytes > 0 {
            work += self.group.len() * self.ends.len() * bytes / 32;
            self.close_group();
            self.group_cover = state.cover;
            self.wanted = self.per_cover;
        }
        self.latest_cover = state.cover;
        self.wanted = self.wanted.saturating_sub(1);
        if self.overflow == Overflow::Blend {
            state.cover = self.group_cover;
        }
        let entry = loop {
            match self.fit(&self.group, &state, self.budget.beam_width.min(self.budget.bytes / bytes)) {
                Fit::Behind(_) => return work,
                Fit::Ahead(index) => drop(self.group.remove(index)),
                Fit::Alone => break Slot { state, spread: 0 },
                Fit::Shared(index, spread) => {
                    let Some(state) = self.merge(&self.group[index].state, state) else { return work };
                    self.group.remove(index);
                    break Slot { state, spread };
                }
            }
        };
        self.group.push(entry);
        work
    }

    pub fn finish(mut self) -> ParetoFront {
        self.close_group();
        self.front
    }

    fn close_group(&mut self) {
        let mut group = std::mem::take(&mut self.group);
        group.drain(..).for_each(|entry| self.keep(entry.state));
        self.group = group;
    }

    /// Adds `state` to the front and to a lane, unless an earlier state is as good.
    fn keep(&mut self, state: State) {
        let fit = self.fit(&self.ends, &state, self.budget.beam_width);
        // A lane's end that has a spread is no real state, so there the latest real ones are asked instead.
        let is_as_good = |earlier: &State| earlier.profile.compare(&state.profile, 0).1 == 0;
        let beaten = match fit {
            Fit::Behind(lane) if self.ends[lane].spread == 0 => true,
            Fit::Behind(_) | Fit::Shared(..) => {
                self.front.states.iter().rev().take(2 * self.ends.len()).any(is_as_good)
            }
            Fit::Ahead(_) | Fit::Alone => false,
        };
        if beaten {
            return;
        }
        let (lane, entry, spread) = match fit {
            Fit::Behind(lane) => (lane, None, 0),
            Fit::Ahead(lane) => (lane, Some(state.clone()), 0),
            Fit::Shared(lane, spread) => (lane, self.merge(&self.ends[lane].state, state.clone()), spread),
            Fit::Alone => {
                self.front.lanes.push(Vec::new());
                self.ends.push(Slot { state: state.clone(), spread: 0 });
                (self.ends.len() - 1, Some(state.clone()), 0)
            }
        };
        if let Some(entry) = entry {
            self.ends[lane] = Slot { state: entry.clone(), spread };
            self.front.lanes[lane].push(entry);
        }
        self.budget.bytes = self.budget.bytes.saturating_sub(2 * state.profile.bytes());
        self.front.states.push(state);
    }

    fn fit(&self, entries: &[Slot], state: &State, most_entries: usize) -> Fit {
        let (mut closest, mut least, mut beaten) = (0, i32::MAX, None);
        // The latest are the likeliest to settle it.
        for (index, entry) in entries.iter().enumerate().rev() {
            let (ahead, behind) = state.profile.compare(&entry.state.profile, self.tolerance);
            let spread = behind.min(entry.spread + ahead);
            if ahead == 0 {
                return Fit::Behind(index);
            } else if behind == 0 {
                beaten = Some(index);
            } else if spread < least {
                closest = index;
                least = spread;
            }
        }
        match beaten {
            Some(index) => Fit::Ahead(index),
            None if least <= self.tolerance || entries.len() >= most_entries.max(1) => {
                Fit::Shared(closest, least)
            }
            None => Fit::Alone,
        }
    }

    /// What takes the place of `old` when `new` has to share it. `None` leaves `old` there.
    fn merge(&self, old: &State, new: State) -> Option<State> {
        let new_is_better = new.profile.area(&self.scale) < old.profile.area(&self.scale);
        if self.overflow == Overflow::Drop {
            return new_is_better.then_some(new);
        }
        // A blend keeps the back-pointer of the part with less area, which is the likelier to be a real solution.
        let (better, worse) = if new_is_better { (&new, old) } else { (old, &new) };
        Some(State {
            cover: new.cover,
            profile: Rc::new(better.profile.blend(&worse.profile)),
            back_pointer: better.back_pointer,
        })
    }
}
