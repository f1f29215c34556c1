//! The input, its JSON form, solutions and errors.

pub mod error;
pub mod instance;
pub mod reason;
pub mod shares;
pub mod solution;
pub mod tree;
mod written;
