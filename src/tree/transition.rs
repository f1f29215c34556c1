//! Moves single states from the bottom of a chain to its top.

use std::rc::Rc;

use super::back_pointers::BackPointer;
use super::cover::Cover;
use super::outside::Outside;
use super::reach::{Reaches, merged};
use super::state::{Debt, Profile, State};

/// A state at the top of a chain, before its profile is built.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub cover: Cover,
    pub base: &'a State,
    /// The free users after the last one that the chain's sites take. `i32::MAX` if no site is opened.
    pub left: i32,
    /// Those of the chain's sites, where they owe more than 0.
    pub debts: [Debt; 2],
    pub back_pointer: BackPointer,
}

impl Candidate<'_> {
    /// Whether this is plainly as good as `other`, whose last site must be no higher.
    pub fn beats(&self, other: &Self) -> bool {
        let after_debt = |candidate: &Self| candidate.left - candidate.debts[0].owed;
        std::ptr::eq(self.base, other.base)
            && self.left >= other.left
            && after_debt(self) >= after_debt(other)
    }

    /// Becomes at least as good as `other`, which must have the same base and have opened a site.
    pub fn blend(&mut self, other: &Self) {
        // A level is the free users left, less the debts so far. The blend has the higher level at each debt.
        let mut levels = [self.left, other.left];
        self.left = self.left.max(other.left);
        let mut level = self.left;
        for (ours, theirs) in self.debts.iter_mut().zip(other.debts) {
            levels = [levels[0] - ours.owed, levels[1] - theirs.owed];
            let owed = level - levels[0].max(levels[1]);
            *ours = Debt { owed, ..if ours.depth < theirs.depth { *ours } else { theirs } };
            level -= owed;
        }
    }
}

pub struct Transition<'a> {
    pub reaches: &'a Reaches<'a>,
    /// As in `UserList` and `MergedUsers`.
    pub after: &'a [i32],
    pub sources: &'a [[u32; 2]],
    pub outside: Outside<'a>,
}

impl Transition<'_> {
    /// Adds a state of each side and climbs with no site opened. `None` if a debt can never be paid.
    pub fn carry(&self, pair: [&State; 2]) -> Option<Profile> {
        let [a, b] = pair.map(|state| &*state.profile);
        // Past its last entry each side's `used` is 0, so the sum can end there too.
        let touched = self
            .sources
            .partition_point(|&[i, j]| i as usize + 1 < a.used.len() || j as usize + 1 < b.used.len());
        let sum = |&[i, j]: &[u32; 2]| a.used_from(i as usize) + b.used_from(j as usize);
        let used = self.sources[..=touched].iter().map(sum).collect();
        let mut profile = Profile::new(used, Vec::new());
        let mut debts = merged(&a.debts, &b.debts, |debt| debt.depth);
        for debt in &mut debts {
            let reach = self.reaches.site_below(debt.depth);
            let free_from = |index: usize| self.after[index] - profile.used_from(index);
            let taken = debt.owed.min(free_from(reach.first) - free_from(reach.due()));
            if taken < debt.owed && !reach.passes {
                return None;
            } else if taken > 0 {
                profile.take(self.after, reach.first, taken);
            }
            debt.owed -= taken;
            debt.limit = reach.limit;
        }
        debts.retain(|debt| debt.owed > 0);
        profile.debts = debts;
        self.can_pay(&profile, self.after).then_some(profile)
    }

    /// Whether each site that owes, together with those of shorter reach, can still find its users.
    fn can_pay(&self, profile: &Profile, after: &[i32]) -> bool {
        let mut owed = 0;
        profile.debts.iter().all(|debt| {
            owed += i64::from(debt.owed);
            let free = after[debt.limit] - profile.used_from(debt.limit);
            self.outside.has(debt.depth, owed - i64::from(free))
        })
    }

    /// The first user of the list that a cover at the bottom leaves uncovered, or one past the last.
    pub fn first_uncovered(&self, cover: Cover) -> usize {
        if cover.is_complete() {
            self.reaches.end_from_below(cover.depth())
        } else {
            self.reaches.depths.partition_point(|&depth| depth > cover.depth())
        }
    }

    pub fn cover_at_top(&self, first_uncovered: usize, site: f64) -> Cover {
        match self.reaches.depths.get(first_uncovered) {
            Some(&depth) => Cover::missing(depth),
            None if self.reaches.passes(site) => Cover::by_site(site),
            None => Cover::SPENT,
        }
    }

    /// The candidate that opens no site on the chain. `None` if that loses an uncovered user.
    pub fn unopened<'s>(&self, base: &'s State) -> Option<Candidate<'s>> {
        let uncovered = Some(self.first_uncovered(base.cover)).filter(|&user| user >= self.reaches.lost)?;
        let cover = self.cover_at_top(uncovered, base.cover.depth());
        let debts = [Debt { depth: 0.0, owed: 0, limit: 0 }; 2];
        Some(Candidate { cover, base, left: i32::MAX, debts, back_pointer: base.back_pointer })
    }

    /// Builds the profile over the users not lost. `None` if a debt can never be paid.
    pub fn arrive(&self, candidate: &Candidate) -> Option<State> {
        let (base, lost) = (&candidate.base.profile, self.reaches.lost);
        let used = if lost < base.used.len() { base.used[lost..].to_vec() } else { vec![0] };
        let mut debts = Vec::new();
        for list in [&base.debts[..], &candidate.debts] {
            for &debt in list.iter().filter(|debt| debt.owed > 0) {
                debts.push(Debt { limit: debt.limit - lost, ..debt });
            }
        }
        let mut profile = Profile::new(used, debts);
        if candidate.left < i32::MAX {
            profile.leave_free(&self.after[lost..], 0, candidate.left);
        }
        let payable = candidate.left == i32::MAX || self.can_pay(&profile, &self.after[lost..]);
        payable.then(|| State {
            cover: candidate.cover,
            profile: Rc::new(profile),
            back_pointer: candidate.back_pointer,
        })
    }
}
