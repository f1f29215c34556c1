//! The line case: one leg on its own, whose clusters are runs of neighbours. A *cut* is the rank at which one starts.
//!
//! Both passes go inward, and ask of each cut where its first cluster should end. `users` visits every cut,
//! in O(n + m) time whatever r is. `stacks` visits only those at which the answer can change.

mod ends;
mod stacks;
mod users;

use std::ops::Range;

use super::by_rank::ByRank;
use super::cost::Sites;

/// For each `c` in `0..=n`, the optimum without the first `c` users: 0 for nobody, infinite for fewer than `r`.
///
/// For the user at rank `c`, the paper's R- is entry `c` and its R+ is entry `c + 1`.
pub fn suffix_optima(x: &ByRank, sites: &Sites, r: usize) -> ByRank {
    if x.is_written_out() {
        users::suffix_optima(x.values(), sites, r).into()
    } else {
        stacks::suffix_optima(x, sites, r)
    }
}

/// Cuts the users from `cut` on into clusters that reach `suffix[cut]`, which must be finite. Among such ways
/// it takes the least total width, so that breaks fall in the gaps a person would choose.
///
/// Clusters have `r` to `2r - 1` users if `x` is written out, and may otherwise be larger.
pub fn split(x: &ByRank, sites: &Sites, suffix: &ByRank, r: usize, cut: usize) -> Vec<Range<usize>> {
    if cut == x.len() {
        Vec::new()
    } else if x.is_written_out() {
        users::split(x.values(), sites, suffix.values(), r, cut)
    } else {
        stacks::split(x, sites, suffix[cut], r, cut)
    }
}
