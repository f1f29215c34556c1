//! What the methods for spiders and for trees share.

pub mod builder;
pub mod narrow;
pub mod pace;
pub mod progress;
pub mod stranded;
pub mod threshold;
pub mod transfers;
