//! The profile method, for legs that fork: decide whether a threshold T can be met by climbing from the tips
//! to the centre, and search for the least such T. `docs/internals/trees.md` says why it is exact, and has a
//! glossary and a worked example.
//!
//! | Job | Files |
//! |---|---|
//! | the tree as chains, and what is near a point | `network`, `nearest`, `ball`, `outside`, `surroundings` |
//! | the order of all that follows | `search`, `bisection` |
//! | 1. the need bound | `need` |
//! | 2. counting passes | `counting`, `tally` |
//! | 3. profile passes: which to run, with what budget | `decide`, `budget` |
//! | one such pass | `pass`, which at each chain uses the next three rows |
//! | the users in play, and which of them each site reaches | `user_list`, `reach` |
//! | a state, how it climbs, and which sites it opens | `state`, `transition`, `opening` |
//! | which states to keep | `beam` |
//! | what both kinds of pass use | `cover`, `back_pointers` |
//! | from the open sites to the answer | `assemble`, `cluster`, `tidy` |

mod assemble;
mod back_pointers;
mod ball;
mod beam;
mod bisection;
mod budget;
mod cluster;
mod counting;
mod cover;
mod decide;
mod nearest;
mod need;
mod network;
mod opening;
mod outside;
mod pass;
mod reach;
mod search;
mod state;
mod surroundings;
mod tally;
#[cfg(test)]
mod tests;
mod tidy;
mod transition;
mod user_list;

pub use budget::Budget;
pub use network::Network;
pub use search::Search;
pub use surroundings::Surroundings;
