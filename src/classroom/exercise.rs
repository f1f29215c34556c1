//! Seeded exercises. Those above level 1 defeat the obvious greedy grouping.

use serde::Serialize;

use crate::spider::paper::rising;
use crate::spider::plan::{Run, cluster_cost};
use crate::spider::sorted::Spider;
use crate::support::random::Random;
use crate::{Error, Instance, Leg, Options, Place, Problem, solve};

/// A small spider to solve by hand.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Exercise {
    /// Its points stand at distinct whole positions from 1 to 12.
    pub instance: Instance,
    /// The cost of the greedy grouping: the outermost user takes its r - 1 nearest, and so on.
    pub greedy: f64,
}

struct Difficulty {
    legs: usize,
    users: usize,
    r: u64,
    /// The least factor by which greedy must miss the optimum.
    least_miss: f64,
}

/// The same level (1 to 3), seed and problem always give the same exercise.
///
/// # Errors
/// [`Error::Invalid`] for any other level.
pub fn exercise(level: u32, seed: u32, problem: Problem) -> Result<Exercise, Error> {
    let Difficulty { legs, users, r, least_miss } = match level {
        1 => Difficulty { legs: 3, users: 7, r: 2, least_miss: 1.0 },
        2 => Difficulty { legs: 4, users: 10, r: 3, least_miss: 1.1 },
        3 => Difficulty { legs: 5, users: 16, r: 3, least_miss: 1.3 },
        _ => return Err(Error::Invalid("level must be 1, 2 or 3".into())),
    };
    // Seeds are handed out to classes, so the order in which random numbers are drawn must never change.
    let mut random = Random::new(u64::from(seed) << 2 | u64::from(level));
    loop {
        let facilities = if problem == Problem::Gathering { legs + 1 } else { 0 };
        let instance = Instance { problem, r, legs: scatter(&mut random, legs, users, facilities) };
        let solution = solve(&instance, Options::default())?;
        let optimum = solution.lower_bound;
        let greedy = greedy_cost(&Spider::new(&instance));
        let fits_level = if level == 1 { greedy == optimum } else { greedy >= least_miss * optimum };
        if fits_level && solution.cluster_sizes.len() > level as usize {
            return Ok(Exercise { instance, greedy });
        }
    }
}

/// Points at distinct whole positions from 1 to 12, with a user on every leg.
fn scatter(random: &mut Random, legs: usize, users: usize, facilities: usize) -> Vec<Leg> {
    let mut users_on = vec![Vec::new(); legs];
    let mut facilities_on = vec![Vec::new(); legs];
    let mut placed = 0;
    while placed < users + facilities {
        let leg = if placed < legs { placed } else { random.below(legs) };
        let x = (1 + random.below(12)) as f64;
        if users_on[leg].contains(&x) || facilities_on[leg].contains(&x) {
            continue;
        }
        let list = if placed < users { &mut users_on[leg] } else { &mut facilities_on[leg] };
        list.insert(list.partition_point(|&other| other < x), x);
        placed += 1;
    }
    users_on.iter().zip(&facilities_on).map(|(users, facilities)| Leg::new(users, facilities)).collect()
}

/// The outermost user takes its r - 1 nearest, and so on, until fewer than 2r are left for a last cluster.
pub fn greedy_cost(spider: &Spider) -> f64 {
    let mut ungrouped: Vec<Run> = Vec::new();
    for (leg, sorted) in spider.legs.iter().enumerate() {
        ungrouped.extend((0..sorted.x.len()).map(|from| Run { leg, from, to: from + 1 }));
    }
    let place = |user: &Run| Place { leg: user.leg, x: spider.legs[user.leg].x[user.from] };
    let mut worst = 0.0f64;
    while let Some(outermost) = ungrouped.iter().map(place).max_by(|a, b| a.x.total_cmp(&b.x)) {
        let order = rising(ungrouped.len(), &|index| place(&ungrouped[index]).distance(outermost));
        let mut cluster: Vec<Run> = order.iter().map(|&(_, index)| ungrouped[index as usize]).collect();
        ungrouped = cluster.split_off(if cluster.len() < 2 * spider.r { cluster.len() } else { spider.r });
        worst = worst.max(cluster_cost(spider, &cluster));
    }
    worst
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::solved;

    #[test]
    fn greedy_is_optimal_at_level_one_and_fails_above() {
        for problem in [Problem::Clustering, Problem::Gathering] {
            for (level, seed) in (1..=3).flat_map(|level| (0..20).map(move |seed| (level, seed))) {
                let made = exercise(level, seed, problem).unwrap();
                assert_eq!(made, exercise(level, seed, problem).unwrap());
                let optimum = solved(&made.instance, crate::Algorithm::Dp);
                assert!(made.greedy >= optimum);
                assert_eq!(made.greedy > optimum, level > 1);
            }
        }
        assert!(exercise(4, 0, Problem::Clustering).is_err());
    }

    #[test]
    fn greedy_pairs_off_from_the_outside_and_strands_the_last_two() {
        let legs = vec![Leg::new(&[1.0, 2.0, 3.0, 20.0, 21.0, 22.0], &[])];
        assert_eq!(greedy_cost(&Spider::new(&Instance { problem: Problem::Clustering, r: 2, legs })), 17.0);
    }
}
