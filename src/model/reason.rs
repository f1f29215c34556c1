//! Why a threshold fails.

use serde::Serialize;

use crate::Place;

/// Why no grouping meets a threshold.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Reason {
    /// No threshold would do.
    Infeasible {
        /// The cause, in words.
        text: String,
    },
    /// Only `within` users, itself included, are within the threshold of `user`.
    Lonely {
        /// The user who cannot be grouped.
        user: Place,
        /// Fewer than r.
        within: usize,
    },
    /// The facility nearest to `user` is `nearest` away.
    NoFacility {
        /// The user who cannot be served.
        user: Place,
        /// More than the threshold.
        nearest: f64,
    },
    /// Every facility in reach of `user` has fewer than r users in its own reach.
    QuietFacilities {
        /// The user who cannot be served.
        user: Place,
    },
    /// At most the first `shareable` users of `leg` can join users of other legs, and whichever number
    /// of them does, the rest cannot be grouped on the leg.
    Uncuttable {
        /// The leg, by its index in the instance.
        leg: usize,
        /// A number of users, counted from the centre.
        shareable: usize,
    },
    /// Each of `legs` needs a cluster of its own across the centre. Together these need `needed` users
    /// from the remaining legs, none beyond `reach`, and those legs have only `available`.
    Shortage {
        /// The legs in need, rising.
        legs: Vec<usize>,
        /// The least number of users that they must borrow.
        needed: u64,
        /// The farthest from the centre that any of those clusters can collect on another leg.
        reach: f64,
        /// Fewer than `needed`.
        available: u64,
    },
}
