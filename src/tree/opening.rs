//! Opens sites along a chain, in time linear in their number.
//!
//! Each takes the deepest free users it reaches, so together they take a prefix of the list. A state is then
//! given by a state from the bottom of the chain, its *base*, and by how many free users are left after that
//! prefix. No profile need be built.

use std::collections::VecDeque;

use super::back_pointers::{BackPointer, BackPointers};
use super::reach::Reach;
use super::state::State;

/// A base, and sites opened on the chain after it.
#[derive(Clone, Copy)]
pub struct Opening<'a> {
    pub base: &'a State,
    /// The last of those sites.
    pub site: usize,
    /// The free users after the last one taken.
    pub left: i32,
    /// What the last site still needs at the top.
    pub owed: i32,
    pub back_pointer: BackPointer,
}

pub struct Opener<'a> {
    pub chain: usize,
    pub sites: &'a [Reach],
    /// `after[k]` counts the users of the list from index k on.
    pub after: &'a [i32],
    /// The users before this index must be covered by the top.
    pub lost: usize,
    pub r: i32,
    pub back_pointers: &'a mut BackPointers,
}

impl Opener<'_> {
    /// Adds to `found` the best ways to end on each site, starting from the states of one lane.
    /// `uncovered` gives the first user that a state leaves uncovered.
    ///
    /// A site can follow a base or an earlier opening, if no user lies uncovered between them. Of each kind the
    /// one with the worst cover has taken the fewest users, so each site needs only two tries.
    pub fn run<'s>(
        &mut self,
        mut lane: &'s [State],
        uncovered: impl Fn(&State) -> usize,
        found: &mut Vec<Opening<'s>>,
    ) {
        // From this user on, no base has taken or owes anything, so that `left` alone tells openings apart.
        let untouched = self.sites[0].end;
        // Two queues of openings that owe nothing and so may be followed, in order of site. `direct` has those
        // made straight from a base. `most_left` has those that no later one beats in `left`.
        let (mut direct, mut most_left) = (VecDeque::<Opening>::new(), VecDeque::<Opening>::new());
        let mut base = None;
        for (site, reach) in self.sites.iter().enumerate() {
            while base.is_none_or(|(_, gap)| gap < reach.first) {
                base = lane.split_off_last().map(|state| (state, uncovered(state)));
                if base.is_none() {
                    break;
                }
            }
            let past_bases = reach.first >= untouched && untouched + 1 < self.after.len();
            let queue = if past_bases { &mut most_left } else { &mut direct };
            while queue.front().is_some_and(|earlier| self.sites[earlier.site].end < reach.first) {
                queue.pop_front();
            }
            let fresh = base.map(|(base, _)| Opening {
                base,
                site,
                left: i32::MAX,
                owed: 0,
                back_pointer: base.back_pointer,
            });
            // A second site is of no use where the first one's base can do without it.
            let needless = |earlier: &Opening| {
                fresh.is_some_and(|fresh| past_bases || std::ptr::eq(fresh.base, earlier.base))
            };
            let second = queue.front().copied().filter(|earlier| !needless(earlier));
            for (before, is_direct) in [(fresh, true), (second, false)] {
                let Some(opening) = before.and_then(|before| self.open(before, site)) else { continue };
                if reach.end >= self.lost {
                    found.push(opening);
                }
                if opening.owed > 0 {
                    continue;
                }
                if is_direct && !past_bases {
                    direct.push_back(opening);
                }
                while most_left.back().is_some_and(|earlier| earlier.left <= opening.left) {
                    most_left.pop_back();
                }
                most_left.push_back(opening);
            }
        }
    }

    /// `None` if the site can never have r users.
    fn open<'s>(&mut self, before: Opening<'s>, site: usize) -> Option<Opening<'s>> {
        let reach = &self.sites[site];
        let free_from =
            |index: usize| before.left.min(self.after[index] - before.base.profile.used_from(index));
        let free = free_from(reach.first);
        let taken = self.r.min(free - free_from(reach.due()));
        (taken == self.r || reach.passes).then(|| Opening {
            base: before.base,
            site,
            left: free - taken,
            owed: self.r - taken,
            back_pointer: self.back_pointers.open(before.back_pointer, self.chain, reach.depth),
        })
    }
}
