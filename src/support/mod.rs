//! Tools that know nothing of the problem.

pub mod random;
pub mod simd;
pub mod sort;
