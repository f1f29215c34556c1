//! What the methods for spiders and for trees share.

pub mod pace;
pub mod probe;
pub mod wishes;
