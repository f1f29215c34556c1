//! The price of a cluster, which is all that tells the two problems apart.
//!
//! Seen from one leg, the rest of the spider folds onto the negative half of a line. A cluster is then
//! an interval `a..=b`, with `a` negative if it crosses the centre. This covers Appendix A's `Cost`.

use crate::Place;
use crate::support::sort::by_position;

/// The facilities that matter to one leg. Empty for clustering.
#[derive(Default)]
pub struct Sites {
    /// Rising and distinct on the leg. The nearest off-leg facility, if any, comes first, negated.
    pub y: Vec<f64>,
    /// Each one's index in the list they were taken from.
    pub id: Vec<u32>,
    /// Where the leg's own facilities start: 0 or 1.
    pub first_own: usize,
}

impl Sites {
    /// `facilities` must be grouped by rising leg.
    pub fn for_each_leg(facilities: &[Place], legs: usize) -> Vec<Self> {
        let nearest_off = |leg: Option<usize>| {
            let elsewhere = (0..facilities.len()).filter(|&id| Some(facilities[id].leg) != leg);
            elsewhere.min_by(|&a, &b| facilities[a].x.total_cmp(&facilities[b].x))
        };
        let nearest = nearest_off(None);
        let nearest_leg = nearest.map(|id| facilities[id].leg);
        let mut start = 0;
        let sites_of = |leg: usize| {
            if facilities.is_empty() {
                return Self::default();
            }
            let own = facilities[start..].partition_point(|place| place.leg == leg);
            let mut sites =
                Self { y: Vec::with_capacity(own + 1), id: Vec::with_capacity(own + 1), first_own: 0 };
            if let Some(id) = if nearest_leg == Some(leg) { nearest_off(nearest_leg) } else { nearest } {
                sites.y.push(-facilities[id].x);
                sites.id.push(id as u32);
                sites.first_own = 1;
            }
            let mut order = by_position(own, |index| facilities[start + index].x);
            order.dedup_by_key(|item| item.0);
            sites.y.extend(order.iter().map(|item| f64::from_bits(item.0)));
            sites.id.extend(order.iter().map(|item| start as u32 + item.1));
            start += own;
            sites
        };
        (0..legs).map(sites_of).collect()
    }

    pub fn own(&self) -> &[f64] {
        &self.y[self.first_own..]
    }

    /// The cost of the cluster `a..=b`. O(log m).
    pub fn cost(&self, a: f64, b: f64) -> f64 {
        if self.y.is_empty() { b - a } else { self.best(a, b).0 }
    }

    /// The cost of `a..=b` in gathering, and the id of the facility that gives it.
    pub fn best(&self, a: f64, b: f64) -> (f64, u32) {
        let past_middle = self.y.partition_point(|&y| y - a < b - y);
        let (inner, outer) = either_side(&self.y, past_middle, a, b);
        if inner <= outer { (inner, self.id[past_middle - 1]) } else { (outer, self.id[past_middle]) }
    }

    /// Like `cost`, in amortised constant time, for a series of clusters whose ends never move outward.
    pub fn inward_costs(&self) -> impl FnMut(f64, f64) -> f64 + '_ {
        let y = &self.y[..];
        let mut past_middle = y.len();
        move |a, b| {
            if y.is_empty() {
                return b - a;
            }
            while past_middle > 0 && y[past_middle - 1] - a >= b - y[past_middle - 1] {
                past_middle -= 1;
            }
            let (inner, outer) = either_side(y, past_middle, a, b);
            if inner < outer { inner } else { outer }
        }
    }
}

/// The costs of `a..=b` at the facilities of `y` just before its middle and just past it.
fn either_side(y: &[f64], past_middle: usize, a: f64, b: f64) -> (f64, f64) {
    let inner = y.get(past_middle.wrapping_sub(1)).map_or(f64::INFINITY, |y| b - y);
    (inner, y.get(past_middle).map_or(f64::INFINITY, |y| y - a))
}
