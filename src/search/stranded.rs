//! The reasons for a threshold to fail that concern one user, and so hold on spiders and trees alike.

use crate::{Place, Problem, Reason};

/// What lies within one threshold of each point.
pub trait Neighbourhoods {
    type Point: Copy + Into<Place>;

    /// One point for each stack.
    fn users(&self) -> Vec<Self::Point>;

    fn facilities(&self) -> Vec<Self::Point>;

    /// Exact if below r. `None` gives up, when counting has taken too long.
    fn users_within(&mut self, point: Self::Point) -> Option<usize>;

    /// A user with none of `facilities` within the threshold, and how far the nearest is.
    fn out_of_reach(&self, facilities: &[Self::Point]) -> Option<(Place, f64)>;
}

/// A user who can be in no cluster, whatever the others do.
pub fn stranded_user(around: &mut impl Neighbourhoods, problem: Problem, r: usize) -> Option<Reason> {
    if problem == Problem::Clustering {
        for user in around.users() {
            let within = around.users_within(user)?;
            if within < r {
                return Some(Reason::Lonely { user: user.into(), within });
            }
        }
        return None;
    }
    let facilities = around.facilities();
    if let Some((user, nearest)) = around.out_of_reach(&facilities) {
        return Some(Reason::NoFacility { user, nearest });
    }
    let mut busy = Vec::new();
    for facility in facilities {
        if around.users_within(facility)? >= r {
            busy.push(facility);
        }
    }
    around.out_of_reach(&busy).map(|(user, _)| Reason::QuietFacilities { user })
}
