//! All that a choice of open sites below a point means to the rest of the tree: a cover and a profile.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use crate::support::simd::{Four, differences, update};
use crate::support::sort::key;

/// One scale from best to worst: everyone covered by a site ever deeper, everyone covered with no reach
/// left, and someone uncovered ever deeper.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cover(u64);

impl Cover {
    pub const SPENT: Self = Self(f64::INFINITY.to_bits());
    const UNCOVERED: u64 = 1 << 63;

    pub fn by_site(depth: f64) -> Self {
        Self(key(depth))
    }

    pub fn missing(depth: f64) -> Self {
        Self(key(depth) | Self::UNCOVERED)
    }

    pub fn is_complete(self) -> bool {
        self <= Self::SPENT
    }

    /// Of the nearest open site if the cover is complete, or else of the farthest uncovered user.
    pub fn depth(self) -> f64 {
        f64::from_bits(self.0 & !Self::UNCOVERED)
    }
}

/// The users that an open site still needs.
#[derive(Clone, Copy)]
pub struct Debt {
    pub depth: f64,
    pub owed: i32,
    /// The first user of the list that it reaches by way of the current point.
    pub limit: usize,
}

/// What the open sites have taken, or must yet take, of the users within each distance of the current point.
/// The less the better. Profiles are compared only over one list of users, deepest first.
#[derive(Default)]
pub struct Profile {
    /// `used[k]` of the users from index k on are taken. The last entry is 0, and stands for all later ones.
    pub used: Vec<i32>,
    /// Deepest first, which is shortest reach first.
    pub debts: Vec<Debt>,
    /// The area under the profile, once it has been needed.
    area: OnceCell<f64>,
}

#[derive(Clone)]
pub struct State {
    pub cover: Cover,
    pub profile: Rc<Profile>,
    /// Which sites are open: an index into the `BackPointers`.
    pub back_pointer: u32,
}

/// Turns a profile's indices into distances, to weigh it.
#[derive(Clone, Copy)]
pub struct AreaScale<'a> {
    pub depths: &'a [f64],
    /// The depth at which the area ends.
    pub horizon: f64,
    /// A site at depth h reaches, by way of the current point, down to this less h.
    pub mirror: f64,
}

/// Indices over which neither of two profiles has a new debt.
struct Stretch {
    indices: Range<usize>,
    /// The depth of the debt that it starts with, at its last index.
    depth: f64,
    /// What each profile owes so far.
    owed: [i32; 2],
}

impl Profile {
    pub fn new(used: Vec<i32>, debts: Vec<Debt>) -> Self {
        Self { used, debts, area: OnceCell::new() }
    }

    pub fn used_from(&self, index: usize) -> i32 {
        self.used.get(index).copied().unwrap_or(0)
    }

    /// All that is taken or owed.
    pub fn total(&self) -> i32 {
        self.used[0] + self.debts.iter().map(|debt| debt.owed).sum::<i32>()
    }

    pub fn bytes(&self) -> usize {
        128 + size_of_val(&self.used[..]) + size_of_val(&self.debts[..])
    }

    /// Takes the `amount` deepest free users from index `first` on. `after[k]` counts all users from k on.
    pub fn take(&mut self, after: &[i32], first: usize, amount: i32) {
        let left = after[first] - self.used[first] - amount;
        let (deeper, rest) = self.used.split_at_mut(first);
        deeper.iter_mut().for_each(|used| *used += amount);
        for (used, all) in rest.iter_mut().zip(&after[first..]) {
            if all - *used <= left {
                break;
            }
            *used = all - left;
        }
    }

    /// Only guides the choice of what to keep, so rounding does no harm.
    pub fn area(&self, scale: &AreaScale) -> f64 {
        *self.area.get_or_init(|| {
            let (mut area, mut previous) = (0.0, scale.horizon);
            for (&used, &depth) in self.used.iter().zip(scale.depths).take_while(|pair| *pair.0 > 0) {
                area += f64::from(used) * (previous - depth);
                previous = depth;
            }
            for debt in &self.debts {
                area += f64::from(debt.owed) * (scale.horizon - (scale.mirror - debt.depth));
            }
            area
        })
    }

    /// Walks outward from the current point through both profiles.
    fn stretches<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Stretch> + 'a {
        let mut debts = [&self.debts[..], &other.debts[..]];
        let (mut start, mut owed) = (Some((self.used.len() - 1, f64::INFINITY)), [0; 2]);
        std::iter::from_fn(move || {
            let (last, depth) = start?;
            start = None;
            for (debts, owed) in debts.iter_mut().zip(&mut owed) {
                while let [debt, rest @ ..] = *debts {
                    if debt.depth < depth {
                        start = start.filter(|next| next.1 > debt.depth).or(Some((debt.limit, debt.depth)));
                        break;
                    }
                    *owed += debt.owed;
                    *debts = rest;
                }
            }
            Some(Stretch { indices: start.map_or(0, |next| next.0)..last + 1, depth, owed })
        })
    }

    /// The most users by which this is ahead of `other` at any distance, and the most by which it is behind.
    /// It stops looking once both are more than `enough`.
    pub fn compare(&self, other: &Self, enough: i32) -> (i32, i32) {
        let (mut ahead, mut behind) = (0, 0);
        for Stretch { indices, owed, .. } in self.stretches(other) {
            let (least, most) = differences(&self.used[indices.clone()], &other.used[indices]);
            ahead = ahead.max(owed[1] - owed[0] - least);
            behind = behind.max(owed[0] - owed[1] + most);
            if ahead.min(behind) > enough {
                break;
            }
        }
        (ahead, behind)
    }

    /// The better of the two at every distance. No choice of sites need have it. It keeps this one's area.
    pub fn blend(&self, other: &Self) -> Self {
        let mut best = Self { used: vec![0; self.used.len()], debts: Vec::new(), area: self.area.clone() };
        let mut so_far = 0;
        for Stretch { indices, depth, owed: [ours, theirs] } in self.stretches(other) {
            let limit = indices.end - 1;
            let owed = (self.used[limit] + ours).min(other.used[limit] + theirs) - best.used[limit] - so_far;
            if owed > 0 {
                best.debts.push(Debt { depth, owed, limit });
                so_far += owed;
            }
            let [ours, theirs] = [ours - so_far, theirs - so_far].map(Four::all);
            let first = indices.start;
            update(&mut best.used[indices], &self.used[first..], &other.used[first..], |_, a, b| {
                (a + ours).min(b + theirs)
            });
        }
        best
    }
}
