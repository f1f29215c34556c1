//! Exact min-max r-gather clustering and r-gathering on a spider: half-lines joined at a centre.
//! With a [`Tree`], legs may also fork.
//!
//! ```
//! use spider_gather::{Instance, Leg, Options, Problem, Status, solve};
//!
//! // The two users near the centre pair up across it; the far two keep to their leg.
//! let legs = vec![Leg::new(&[1.0, 8.0, 9.0], &[]), Leg::new(&[2.0], &[])];
//! let instance = Instance { problem: Problem::Clustering, r: 2, legs };
//! let solution = solve(&instance, Options::default())?;
//! assert_eq!((solution.status, solution.value), (Status::Optimal, Some(3.0)));
//! assert_eq!(solution.assignment.users, [0, 1, 1, 0]);
//! # Ok::<(), spider_gather::Error>(())
//! ```

#![warn(missing_docs, clippy::missing_errors_doc)]

mod check;
mod classroom;
#[cfg(any(feature = "hardness", test))]
pub mod hardness;
mod model;
mod search;
mod solver;
mod spider;
mod support;
#[cfg(test)]
mod testing;
mod tree;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use check::{Audit, audit, verify};
pub use classroom::exercise::{Exercise, exercise};
pub use classroom::reason::simple_reason;
pub use model::error::Error;
pub use model::instance::{Instance, Leg, MAX_LEGS, MAX_POINTS, MAX_POSITION, MAX_USERS, Problem, Stack};
pub use model::reason::Reason;
pub use model::shares::{Share, Shares};
pub use model::solution::{Assignment, Place, Solution, Status};
pub use model::tree::Tree;
pub use solver::{Algorithm, Options, Solver, StackSolver, solve};
pub use spider::paper::trace::{Trace, trace};
