//! The methods for a spider, whose legs all start at the centre.

pub mod answer;
pub mod by_rank;
pub mod closing;
pub mod cost;
pub mod line;
pub mod paper;
pub mod plan;
pub mod sorted;
pub mod tidy;
