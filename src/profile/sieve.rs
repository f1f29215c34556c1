//! Keeps the states that matter, within a bounded width.

use std::rc::Rc;

use super::state::{Cover, Scale, State};

/// What to do with the states that do not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    /// Can only gain solutions, so a no is proven.
    Blend,
    /// Can only lose solutions, so a yes is real.
    Drop,
}

/// How much a pass may keep at one point. No setting changes the optimum.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    /// States for each cover, and lanes.
    pub width: usize,
    /// Distinct covers. Past this, neighbours count as one.
    pub covers: usize,
    pub bytes: usize,
}

/// The states at a point, best cover first.
#[derive(Default)]
pub struct Front {
    pub states: Vec<State>,
    /// Along a lane covers get worse and profiles better. So the best profiles among all states up to some
    /// cover are each lane's last one up to that cover.
    pub lanes: Vec<Vec<State>>,
}

pub struct Sieve<'a> {
    front: Front,
    /// For each lane, whether its last profile is a blend that no state in `front` has.
    blended: Vec<bool>,
    /// The survivors among the latest states, which count as having one cover.
    group: Vec<State>,
    group_cover: Cover,
    latest_cover: Cover,
    /// How many more states the group takes before a new cover starts a new one, and how many that will take.
    wanted: usize,
    stride: usize,
    room: Room,
    overflow: Overflow,
    scale: Scale<'a>,
}

impl<'a> Sieve<'a> {
    /// For about `expected` states.
    pub fn new(expected: usize, room: Room, overflow: Overflow, scale: Scale<'a>) -> Self {
        Self {
            front: Front::default(),
            blended: Vec::new(),
            group: Vec::new(),
            group_cover: Cover::SPENT,
            latest_cover: Cover::SPENT,
            wanted: 0,
            stride: expected.div_ceil(room.covers),
            room,
            overflow,
            scale,
        }
    }

    pub fn merges_covers(&self) -> bool {
        self.stride > 1
    }

    /// States must come best cover first. Returns roughly the work done.
    #[inline(never)]
    pub fn add(&mut self, mut state: State) -> usize {
        let bytes = state.profile.bytes();
        if self.group.is_empty() {
            self.group_cover = state.cover;
        } else if state.cover != self.latest_cover && self.wanted == 0 && self.room.bytes > 0 {
            self.close_group();
            self.group_cover = state.cover;
            self.wanted = self.stride;
        }
        self.latest_cover = state.cover;
        self.wanted = self.wanted.saturating_sub(1);
        if self.overflow == Overflow::Blend {
            state.cover = self.group_cover;
        }
        let work = (2 + self.group.len() + self.front.lanes.len()) * bytes / 16;

        let mut index = 0;
        while let Some(rival) = self.group.get(index) {
            match rival.profile.compare(&state.profile) {
                (true, _) => return work,
                (_, true) => drop(self.group.remove(index)),
                _ => index += 1,
            }
        }
        if self.group.len() >= self.room.width.min(self.room.bytes / bytes).max(1) {
            let worst = self.worst(self.group.len(), &|index| &self.group[index]);
            let Some(survivor) = self.squeeze(&self.group[worst], state) else { return work };
            self.group.remove(worst);
            state = survivor;
        }
        self.group.push(state);
        work
    }

    pub fn finish(mut self) -> Front {
        self.close_group();
        self.front
    }

    #[inline(never)]
    fn close_group(&mut self) {
        let mut group = std::mem::take(&mut self.group);
        group.drain(..).for_each(|state| self.keep(state));
        self.group = group;
    }

    /// Adds `state` to the front and to a lane, unless an earlier state is as good.
    fn keep(&mut self, state: State) {
        let Front { states, lanes } = &self.front;
        let (mut lane, mut needs_lane) = (None, true);
        let mut previous = states.last();
        for (index, last) in lanes.iter().map(|lane| &lane[lane.len() - 1]).enumerate() {
            previous = previous.filter(|previous| !Rc::ptr_eq(&previous.profile, &last.profile));
            match last.profile.compare(&state.profile) {
                (true, _) if !self.blended[index] => return,
                (true, _) => needs_lane = false,
                (_, true) => lane = lane.or(Some(index)),
                _ => {}
            }
        }
        if previous.is_some_and(|previous| previous.profile.compare(&state.profile).0) {
            return;
        }
        let mut entry = needs_lane.then(|| state.clone());
        if needs_lane && lane.is_none() && lanes.len() >= self.room.width {
            let last = |index: usize| &lanes[index][lanes[index].len() - 1];
            let worst = self.worst(lanes.len(), &last);
            lane = Some(worst);
            entry = self.squeeze(last(worst), state.clone());
        }
        if let Some(entry) = entry {
            if lane.is_none() {
                self.front.lanes.push(Vec::new());
                self.blended.push(false);
            }
            let lane = lane.unwrap_or(self.blended.len() - 1);
            self.blended[lane] = !Rc::ptr_eq(&entry.profile, &state.profile);
            self.front.lanes[lane].push(entry);
        }
        self.room.bytes = self.room.bytes.saturating_sub(2 * state.profile.bytes());
        self.front.states.push(state);
    }

    /// Which of `count` states has the largest burden.
    #[inline(never)]
    fn worst<'s>(&self, count: usize, state: &dyn Fn(usize) -> &'s State) -> usize {
        let burden = |index| state(index).profile.burden(&self.scale);
        (1..count).fold(0, |worst, index| if burden(index) > burden(worst) { index } else { worst })
    }

    /// What takes the place of `old` when `new` has to share it. `None` leaves `old` there.
    #[inline(never)]
    fn squeeze(&self, old: &State, new: State) -> Option<State> {
        let lighter = new.profile.burden(&self.scale) < old.profile.burden(&self.scale);
        if self.overflow == Overflow::Drop {
            return lighter.then_some(new);
        }
        // A blend tells the story of its lighter part, which is the likelier to be a real solution.
        let (light, heavy) = if lighter { (&new, old) } else { (old, &new) };
        Some(State {
            cover: new.cover,
            profile: Rc::new(light.profile.blend(&heavy.profile)),
            story: light.story,
        })
    }
}
