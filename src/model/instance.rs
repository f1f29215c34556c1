//! The input and its limits.

use serde::{Deserialize, Serialize};

use crate::Error;

/// Room for the hardness reduction, which spends a leg on each unit of money.
pub const MAX_LEGS: usize = 20_000;
/// Applies to stacks, to facilities, and to the users of an [`Assignment`](crate::Assignment), which has an entry
/// for each. It keeps a solve well inside wasm's 4 GB.
pub const MAX_POINTS: usize = 5_000_000;
/// With counts added up. Twice this fits an `i32`, and four times a `usize` in wasm.
pub const MAX_USERS: usize = 1_000_000_000;
/// The farthest a point may be from the centre. Two whole positions up to this add exactly in an `f64`.
pub const MAX_POSITION: f64 = 1e15;

/// What is to be made as small as possible.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Problem {
    /// Minimise the largest diameter of a cluster. Facilities are ignored.
    Clustering,
    /// Minimise the longest trip from a user to its facility.
    Gathering,
}

/// Users who share a position.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Stack {
    /// Their distance from the start of the leg.
    pub x: f64,
    /// How many they are: 1 or more.
    pub count: u32,
}

/// A half-line and the points on it.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Leg {
    /// Its users, in any order.
    pub users: Vec<Stack>,
    /// The positions of its facilities, in any order.
    pub facilities: Vec<f64>,
}

/// A spider and the question asked of it.
///
/// With serde it reads version 1 of the JSON format, leaving out names, angles and labels. Version 2 is an
/// error here, since its forks would be lost: read it as a [`Tree`](crate::Tree).
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Instance {
    /// Clustering or gathering.
    pub problem: Problem,
    /// The least number of users in a cluster.
    pub r: u64,
    /// The legs, which all start at the centre.
    pub legs: Vec<Leg>,
}

/// Refuses to write an entry for each of too many users.
pub fn check_listable(users: u64) -> Result<(), Error> {
    if users <= MAX_POINTS as u64 {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "{users} users are past the limit of {MAX_POINTS} for an Assignment, which has an entry for each. \
         Use Tree::solve_stacks and its Shares."
    )))
}

impl Leg {
    /// A leg with one user at each of `users`.
    pub fn new(users: &[f64], facilities: &[f64]) -> Self {
        let users = users.iter().map(|&x| Stack { x, count: 1 }).collect();
        Self { users, facilities: facilities.to_vec() }
    }

    /// The users on this leg, with counts added up. Linear in its stacks.
    pub fn user_count(&self) -> u64 {
        self.users.iter().map(|stack| u64::from(stack.count)).sum()
    }

    /// Each user's position in input order, with stacks written out.
    pub fn positions(&self) -> impl Iterator<Item = f64> + '_ {
        self.users.iter().flat_map(|stack| std::iter::repeat_n(stack.x, stack.count as usize))
    }
}

impl Instance {
    /// The users on all legs, with counts added up. Linear in the stacks.
    pub fn user_count(&self) -> u64 {
        self.legs.iter().map(Leg::user_count).sum()
    }

    pub(crate) fn stack_count(&self) -> usize {
        self.legs.iter().map(|leg| leg.users.len()).sum()
    }

    /// The facilities on all legs. Linear in the legs.
    pub fn facility_count(&self) -> usize {
        self.legs.iter().map(|leg| leg.facilities.len()).sum()
    }

    /// Checks r, every point and the limits, in linear time and without allocating.
    ///
    /// # Errors
    /// [`Error::Invalid`] names the first bad value. [`Error::TooLarge`] names the limit that is passed.
    pub fn validate(&self) -> Result<(), Error> {
        if self.r == 0 {
            return Err(Error::Invalid("r must be at least 1".into()));
        }
        let out_of_range = |x: f64| !(0.0..=MAX_POSITION).contains(&x);
        let range = "the position must be from 0 to 1e15";
        let mut users = 0;
        for (l, leg) in self.legs.iter().enumerate() {
            let fault =
                |list, index, cause| Err(Error::Invalid(format!("legs[{l}].{list}[{index}]: {cause}")));
            for (index, &Stack { x, count }) in leg.users.iter().enumerate() {
                if count == 0 || out_of_range(x) {
                    return fault(
                        "users",
                        index,
                        if count == 0 { "the count must be at least 1" } else { range },
                    );
                }
                users += u64::from(count);
            }
            if let Some(index) = leg.facilities.iter().position(|&y| out_of_range(y)) {
                return fault("facilities", index, range);
            }
        }
        for (what, found, limit) in [
            ("legs", self.legs.len() as u64, MAX_LEGS),
            ("stacks", self.stack_count() as u64, MAX_POINTS),
            ("users", users, MAX_USERS),
            ("facilities", self.facility_count() as u64, MAX_POINTS),
        ] {
            if found > limit as u64 {
                return Err(Error::TooLarge(format!("{found} {what} are past the limit of {limit}")));
            }
        }
        Ok(())
    }

    /// Why no grouping exists at any distance, if that is so.
    pub(crate) fn infeasibility(&self) -> Option<String> {
        let served = self.problem == Problem::Clustering || self.facility_count() > 0;
        // Usually settled without adding up millions of counts.
        if served && self.stack_count() as u64 >= self.r {
            return None;
        }
        let (users, r) = (self.user_count(), self.r);
        let noun = if users == 1 { "user" } else { "users" };
        if users == 0 {
            None
        } else if users < r {
            Some(format!("{users} {noun} cannot form a cluster of {r}. Lower r to {users} or add users."))
        } else if !served {
            Some(format!("There is no facility for the {users} {noun}. Add one or switch to clustering."))
        } else {
            None
        }
    }
}
