//! The states of a counting pass.

use std::collections::VecDeque;

use super::back_pointers::BackPointer;
use super::cover::Cover;
use super::network::Point;

/// A choice of open sites below a point.
#[derive(Clone, Copy)]
pub struct Tally {
    pub cover: Cover,
    /// The deficit plus `Tallies::lost`, so that losing a user changes no tally.
    pub demand: i32,
    pub back_pointer: BackPointer,
}

/// The Pareto front at one point. Through `covered` and then `uncovered`, covers get worse and demands fall.
pub struct Tallies {
    pub covered: VecDeque<Tally>,
    pub uncovered: VecDeque<Tally>,
    /// The users below the point whom nothing above it can reach.
    pub lost: i32,
    /// The depth of the highest site that any tally has opened.
    pub highest_site: f64,
}

impl Tallies {
    pub fn empty() -> Self {
        let blank = Tally { cover: Cover::SPENT, demand: 0, back_pointer: BackPointer::NONE };
        Self { covered: [blank].into(), uncovered: VecDeque::new(), lost: 0, highest_site: f64::INFINITY }
    }

    pub fn best_cover(&self) -> Option<Tally> {
        self.covered.front().or(self.uncovered.front()).copied()
    }

    pub fn least_demand(&self) -> Option<Tally> {
        self.uncovered.back().or(self.covered.back()).copied()
    }

    pub fn deficit(&self, tally: &Tally) -> i32 {
        (tally.demand - self.lost).max(0)
    }

    pub fn list(&self) -> Vec<Tally> {
        self.covered.iter().chain(&self.uncovered).copied().collect()
    }

    /// Adds a user at `depth`. `is_reached` tells whether a site covers it, by the site's depth.
    pub fn add_user(&mut self, depth: f64, is_reached: impl Fn(f64) -> bool) {
        let cover = Cover::missing(depth);
        // All these now have the same cover, so only the one with the least demand stays.
        let mut best = None;
        while self.covered.back().is_some_and(|tally| !is_reached(tally.cover.depth())) {
            let tally = self.covered.pop_back();
            best = best.or(tally);
        }
        while self.uncovered.front().is_some_and(|tally| tally.cover <= cover) {
            best = self.uncovered.pop_front();
        }
        if let Some(tally) = best {
            self.uncovered.push_front(Tally { cover, ..tally });
        }
    }

    /// Ends the tallies that have left `user` uncovered.
    pub fn lose(&mut self, user: &Point) {
        self.lost += user.count as i32;
        while self.uncovered.back().is_some_and(|tally| tally.cover.depth() >= user.spot.depth) {
            self.uncovered.pop_back();
        }
    }

    /// Drops the tallies that a new one beats, if it has the best cover and this demand.
    pub fn drop_demands_from(&mut self, demand: i32) {
        for list in [&mut self.covered, &mut self.uncovered] {
            while list.front().is_some_and(|tally| tally.demand >= demand) {
                list.pop_front();
            }
        }
    }
}
