//! Mathematics for teaching: why a threshold fails, and exercises.

pub mod exercise;
pub mod reason;
