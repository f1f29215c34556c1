//! All that a choice of open sites below a point means to the rest of the tree: a cover and a profile.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::back_pointers::BackPointer;
use super::cover::Cover;
use crate::support::simd::{Four, differences, update};
use crate::support::sort::partition_point;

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
    /// Found when it is first needed.
    area: OnceCell<f64>,
}

#[derive(Clone)]
pub struct State {
    pub cover: Cover,
    pub profile: Rc<Profile>,
    /// Leads to the open sites.
    pub back_pointer: BackPointer,
}

/// Turns a profile's indices into distances, to find the area under it.
#[derive(Clone, Copy)]
pub struct AreaScale<'a> {
    pub depths: &'a [f64],
    /// The depth at which the area ends.
    pub horizon: f64,
    /// The depth of the current point.
    pub top: f64,
    pub threshold: f64,
}

/// A range of the user list in which neither of two profiles has a debt's limit, except at its last index.
struct Stretch {
    indices: Range<usize>,
    /// The depth of that debt's site.
    depth: f64,
    /// What each profile owes to that site and to those of shorter reach.
    owed: [i32; 2],
}

impl Profile {
    pub fn new(used: Vec<i32>, debts: Vec<Debt>) -> Self {
        Self { used, debts, area: OnceCell::new() }
    }

    pub fn used_from(&self, index: usize) -> i32 {
        self.used.get(index).copied().unwrap_or(0)
    }

    pub fn bytes(&self) -> usize {
        128 + size_of_val(&self.used[..]) + size_of_val(&self.debts[..])
    }

    /// Takes the `amount` deepest free users from index `first` on. `after[k]` counts all users from k on.
    pub fn take(&mut self, after: &[i32], first: usize, amount: i32) {
        let left = after[first] - self.used_from(first) - amount;
        self.lengthen(first + 1);
        self.used[..first].iter_mut().for_each(|used| *used += amount);
        self.leave_free(after, first, left);
    }

    /// Takes the deepest free users from index `first` on, until only `left` of them are free.
    pub fn leave_free(&mut self, after: &[i32], first: usize, left: i32) {
        let end = first
            + partition_point(after.len() - first, |offset| {
                after[first + offset] - self.used_from(first + offset) > left
            });
        self.lengthen(end + 1);
        for (used, all) in self.used[first..end].iter_mut().zip(&after[first..]) {
            *used = all - left;
        }
    }

    fn lengthen(&mut self, len: usize) {
        self.used.resize(self.used.len().max(len), 0);
    }

    /// The area under the profile. It only guides the choice of what to keep, so rounding does no harm.
    pub fn area(&self, scale: &AreaScale) -> f64 {
        *self.area.get_or_init(|| {
            let (mut area, mut previous) = (0.0, scale.horizon);
            for (&used, &depth) in self.used.iter().zip(scale.depths).take_while(|pair| *pair.0 > 0) {
                area += f64::from(used) * (previous - depth);
                previous = depth;
            }
            for debt in &self.debts {
                // The site spends `depth - top` to get here, and reaches the rest of the threshold down again.
                let deepest_reached = scale.top + (scale.threshold - (debt.depth - scale.top));
                area += f64::from(debt.owed) * (scale.horizon - deepest_reached);
            }
            area
        })
    }

    /// The stretches, from the users nearest the current point to the deepest.
    fn stretches<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Stretch> + 'a {
        let mut debts = [&self.debts[..], &other.debts[..]];
        let (mut start, mut owed) = (Some((usize::MAX - 1, f64::INFINITY)), [0; 2]);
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

    /// The least and the greatest of this profile's `used` less the other's, over `indices`.
    fn differences(&self, other: &Self, Range { start, end }: Range<usize>) -> (i32, i32) {
        let at = |index: usize| self.used_from(index) - other.used_from(index);
        let shared = self.used.len().min(other.used.len()).clamp(start, end);
        // Past the shorter list one side is 0 and the other only falls, so the ends there are enough.
        let (a, b) = (at(shared.min(end - 1)), at(end - 1));
        let (least, most) = if start < shared {
            differences(&self.used[start..shared], &other.used[start..shared])
        } else {
            (a, a)
        };
        (least.min(a).min(b), most.max(a).max(b))
    }

    /// The most users by which this is ahead of `other` at any distance, and the most by which it is behind.
    /// It stops looking once both are more than `enough`.
    pub fn compare(&self, other: &Self, enough: i32) -> (i32, i32) {
        let (mut ahead, mut behind) = (0, 0);
        for Stretch { indices, owed, .. } in self.stretches(other) {
            let (least, most) = self.differences(other, indices);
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
        let len = self.used.len().max(other.used.len());
        let (mut best, mut others) = (Self::new(self.used.clone(), Vec::new()), other.used.clone());
        best.lengthen(len);
        others.resize(len, 0);
        best.area = self.area.clone();
        // The blend's debts so far, and its `used` at the first index of the stretch before.
        let (mut so_far, mut used_before) = (0, 0);
        for Stretch { indices, depth, owed: [ours, theirs] } in self.stretches(other) {
            let limit = indices.end - 1;
            let least_at = |index| (self.used_from(index) + ours).min(other.used_from(index) + theirs);
            let owed = least_at(limit) - used_before - so_far;
            if owed > 0 {
                best.debts.push(Debt { depth, owed, limit });
                so_far += owed;
            }
            used_before = least_at(indices.start) - so_far;
            // The entry at `limit` belongs to the stretch before, and keeps its value.
            let indices = indices.start.min(len)..limit.min(len);
            let [ours, theirs] = [ours - so_far, theirs - so_far].map(Four::all);
            let others = &others[indices.clone()];
            update(&mut best.used[indices], others, others, |a, b, _| (a + ours).min(b + theirs));
        }
        best
    }
}
