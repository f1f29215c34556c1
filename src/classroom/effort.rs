//! Counted work. The unit is a move: made on one path in Algorithm 1, and on one state in Algorithm 2.

use serde::Serialize;

use crate::spider::paper::Walk;
use crate::spider::paper::enumerate::Census;
use crate::spider::paper::trace::{
    MAX_TRACED_CELLS, MAX_TRACED_POINTS, RankedUsers, ranked_users, small_spider,
};
use crate::spider::sorted::Spider;
use crate::{Error, Instance, Stack};

/// How many times users are added, and after how many of those every leg has passed the cut-off.
const ROUNDS: usize = 8;
const ROUNDS_TO_CUT_OFF: usize = 5;
/// Legs are added up to this many.
const MOST_LEGS: usize = 10;

/// The size of a spider, and the moves that each algorithm makes on it.
#[derive(Debug, Serialize)]
pub struct Effort {
    /// The legs that have users: d.
    pub legs: usize,
    /// n.
    pub users: usize,
    /// The users before the cut-off, each of whom has a row of the table.
    pub rows: usize,
    /// Algorithm 1: moves made on paths.
    pub enumerate: f64,
    /// Algorithm 2: moves made on states.
    pub dp: f64,
}

impl Effort {
    fn of(spider: &Spider) -> Self {
        let walk = Walk::new(spider);
        let census = Census::take(&walk, walk.users.len(), f64::INFINITY);
        Self {
            legs: walk.legs.len(),
            users: spider.user_count(),
            rows: walk.users.len(),
            enumerate: census.moves_on_paths,
            dp: census.moves_on_states,
        }
    }
}

/// The work on one spider.
///
/// # Errors
/// Those of a trace.
pub fn effort(instance: &Instance) -> Result<Effort, Error> {
    Ok(Effort::of(&admit(instance, MAX_TRACED_POINTS)?))
}

fn admit(instance: &Instance, max_points: u64) -> Result<Spider, Error> {
    small_spider(instance, "count its work", max_points, MAX_TRACED_CELLS)
}

/// The work as a spider grows in two ways.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Growth {
    /// (2r - 1)d.
    pub cut_off: usize,
    /// The users after the last round. On each leg the added ones are the outermost.
    pub users: RankedUsers,
    /// The spider itself, and then after each round of adding users to the far end of every leg in use.
    pub by_users: Vec<Effort>,
    /// With its first leg in use, its first two, and so on, and then with copies of them. It leaves out
    /// spiders that have fewer than r users or too big a table.
    pub by_legs: Vec<Effort>,
}

/// Grows the spider and counts.
///
/// # Errors
/// The instance is malformed or infeasible, or its table is too big once every leg reaches the cut-off.
pub fn growth(instance: &Instance) -> Result<Growth, Error> {
    let mut spider = admit(instance, MAX_TRACED_POINTS)?;
    let cut_off = spider.cut_off();
    let used = Walk::new(&spider).legs;
    let stride = cut_off.div_ceil(ROUNDS_TO_CUT_OFF);
    let ends: Vec<f64> = used.iter().map(|&leg| spider.legs[leg].x[spider.legs[leg].x.len() - 1]).collect();
    // The added users stretch the drawing to about three times its length.
    let extent = ends.iter().copied().fold(0.0, f64::max);
    let gap = if extent > 0.0 { 2.0 * extent / (ROUNDS * stride) as f64 } else { 1.0 };

    let mut grown = instance.clone();
    let mut by_users = vec![Effort::of(&spider)];
    for round in 0..ROUNDS {
        for (&leg, end) in used.iter().zip(&ends) {
            for nth in round * stride..(round + 1) * stride {
                grown.legs[leg].users.push(Stack { x: end + gap * (nth + 1) as f64, count: 1 });
            }
        }
        spider = admit(&grown, u64::MAX)?;
        by_users.push(Effort::of(&spider));
    }
    Ok(Growth { cut_off, users: ranked_users(&spider), by_users, by_legs: by_legs(instance, &used) })
}

fn by_legs(instance: &Instance, used: &[usize]) -> Vec<Effort> {
    // The facilities stay throughout, so that a spider with r users is always feasible.
    let mut grown = instance.clone();
    used.iter().for_each(|&leg| grown.legs[leg].users.clear());
    let mut efforts = Vec::new();
    for (count, &leg) in used.iter().cycle().take(MOST_LEGS.max(used.len())).enumerate() {
        let copy = instance.legs[leg].clone();
        if count < used.len() {
            grown.legs[leg] = copy;
        } else {
            grown.legs.push(copy);
        }
        if let Ok(spider) = admit(&grown, u64::MAX) {
            efforts.push(Effort::of(&spider));
        }
    }
    efforts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::Random;
    use crate::testing::random_instance;
    use crate::{Leg, Problem};

    #[test]
    fn users_beyond_the_cut_off_add_no_rows_and_no_moves_to_either_of_the_papers_algorithms() {
        let mut random = Random::new(31);
        let instances = (0..60).map(|_| random_instance(&mut random, 10, 3));
        for instance in instances.filter(|one| one.user_count() > 0 && one.infeasibility().is_none()) {
            let Growth { cut_off, users, by_users, by_legs } = growth(&instance).unwrap();
            let [.., before, last] = &by_users[..] else { panic!() };
            assert!(last.users > before.users);
            assert_eq!(users.iter().map(Vec::len).sum::<usize>(), last.users);
            assert_eq!(
                (last.rows, last.enumerate, last.dp),
                (cut_off * last.legs, before.enumerate, before.dp)
            );
            let own = by_legs.iter().find(|effort| effort.legs == last.legs).unwrap();
            assert_eq!((own.users, own.dp), (by_users[0].users, by_users[0].dp));
            assert!(by_users.iter().chain(&by_legs).all(|effort| effort.dp <= effort.enumerate));
        }
    }

    #[test]
    fn a_table_that_would_outgrow_the_limit_is_refused() {
        let instance = Instance { problem: Problem::Clustering, r: 3, legs: vec![Leg::new(&[1.0], &[]); 12] };
        assert!(effort(&instance).is_ok());
        assert!(matches!(growth(&instance), Err(Error::TooLarge(_))));
    }
}
