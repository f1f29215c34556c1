//! Random instances, and an oracle that knows only the definitions.

use crate::spider::closing::Tuning;
use crate::support::random::Random;
use crate::{
    Algorithm, Instance, Leg, Options, Place, Problem, Solution, Solver, Stack, Status, Tree, verify,
};

/// Ties, stacks, empty legs, users at the centre, and scales at which sums round.
pub fn random_instance(random: &mut Random, most_users: usize, most_legs: usize) -> Instance {
    let mut legs = vec![Leg::default(); 1 + random.below(most_legs)];
    let range = [4, 12, 40, 1000][random.below(4)];
    let scale = [1.0, 1.0, 0.1, 1e-9, 1e9 / 3.0][random.below(5)];
    let offset = [0, 0, range / 3][random.below(3)];
    let mut place = |random: &mut Random, count: u32| {
        let (leg, x) = (random.below(legs.len()), (offset + random.below(range)) as f64 * scale);
        if count == 0 { legs[leg].facilities.push(x) } else { legs[leg].users.push(Stack { x, count }) }
    };
    let users = random.below(most_users + 1).max(random.below(most_users + 1));
    let mut left = users;
    while left > 0 {
        let count = if random.below(6) == 0 { 1 + random.below(left.min(4)) } else { 1 };
        place(random, count as u32);
        left -= count;
    }
    (0..random.below(2 * most_legs)).for_each(|_| place(random, 0));
    let problem = [Problem::Clustering, Problem::Gathering][random.below(2)];
    let most_r = [3, 5, users / 2 + 2][random.below(3)];
    Instance { problem, r: 1 + random.below(most_r) as u64, legs }
}

/// Stacks of up to `most_count` users, or of one, with r on the same scale.
pub fn random_population(
    random: &mut Random,
    most_stacks: usize,
    most_legs: usize,
    most_count: usize,
) -> Instance {
    let mut instance = random_instance(random, most_stacks, most_legs);
    let singles = random.below(3);
    for stack in instance.legs.iter_mut().flat_map(|leg| &mut leg.users) {
        stack.count = if random.below(3) < singles { 1 } else { 1 + random.below(most_count) as u32 };
    }
    Instance { r: 1 + random.below(most_count * instance.r as usize / 2 + 1) as u64, ..instance }
}

/// With every count, and r, `factor` times as large.
pub fn multiplied(instance: &Instance, factor: usize) -> Instance {
    let mut larger = Instance { r: instance.r * factor as u64, ..instance.clone() };
    larger.legs.iter_mut().flat_map(|leg| &mut leg.users).for_each(|stack| stack.count *= factor as u32);
    larger
}

pub fn distance(a: Place, b: Place) -> f64 {
    if a.leg == b.leg { (a.x - b.x).abs() } else { a.x + b.x }
}

pub fn users(instance: &Instance) -> Vec<Place> {
    instance
        .legs
        .iter()
        .enumerate()
        .flat_map(|(leg, on)| on.positions().map(move |x| Place { leg, x }))
        .collect()
}

pub fn facilities(instance: &Instance) -> Vec<Place> {
    instance
        .legs
        .iter()
        .enumerate()
        .flat_map(|(leg, on)| on.facilities.iter().map(move |&x| Place { leg, x }))
        .collect()
}

pub fn cluster_price(instance: &Instance, members: &[Place]) -> f64 {
    price_by(instance, members, &distance)
}

type Metric<'a> = &'a dyn Fn(Place, Place) -> f64;

fn price_by(instance: &Instance, members: &[Place], distance: Metric) -> f64 {
    let farthest = |&from: &Place| members.iter().map(|&to| distance(from, to)).fold(0.0, f64::max);
    match instance.problem {
        Problem::Clustering => members.iter().map(farthest).fold(0.0, f64::max),
        Problem::Gathering => facilities(instance).iter().map(farthest).fold(f64::INFINITY, f64::min),
    }
}

/// The optimum over all partitions, or infinity. O(3^n).
pub fn brute_force(instance: &Instance) -> f64 {
    best_partition(instance, &distance)
}

/// Likewise, with any distance.
pub fn best_partition(instance: &Instance, distance: Metric) -> f64 {
    let users = users(instance);
    let members =
        |set: usize| (0..users.len()).filter(|i| set >> i & 1 == 1).map(|i| users[i]).collect::<Vec<_>>();
    let price = |set: usize| {
        if u64::from(set.count_ones()) < instance.r {
            f64::INFINITY
        } else {
            price_by(instance, &members(set), distance)
        }
    };
    let prices: Vec<f64> = (0..1 << users.len()).map(price).collect();
    let mut best = vec![0.0f64; prices.len()];
    for set in 1..best.len() {
        let parts =
            std::iter::successors(Some(set), |&part| Some((part - 1) & set).filter(|&part| part > set / 2));
        best[set] = parts.map(|part| prices[part].max(best[set ^ part])).fold(f64::INFINITY, f64::min);
    }
    best[best.len() - 1]
}

/// A finished solve that has been through the checker.
pub fn checked(instance: &Instance, options: Options, tuning: Tuning) -> Solution {
    let mut solver = Solver::start(instance, &[], options, tuning).unwrap();
    while !solver.advance() {}
    let solution = solver.solution();
    verify(instance, &solution).unwrap_or_else(|fault| panic!("{fault}: {instance:?} {tuning:?}"));
    assert!(options.threshold.is_some() || solution.status != Status::Stopped, "{instance:?} {tuning:?}");
    solution
}

/// A solve with a threshold at, above or below the optimum ends with both bounds on its true side.
pub fn assert_thresholds_are_settled(tree: &Tree, optimum: f64) {
    for threshold in [optimum, optimum + 3.0, (optimum - 0.5).max(0.0)].into_iter().filter(|t| t.is_finite())
    {
        let found = tree.solve(Options { threshold: Some(threshold), ..Options::default() }).unwrap();
        tree.verify(&found).unwrap();
        assert!(found.lower_bound <= optimum);
        assert!(if threshold < optimum {
            found.lower_bound > threshold
        } else {
            found.value.unwrap() <= threshold
        });
    }
}

/// The checked optimum, or infinity.
pub fn solved(instance: &Instance, algorithm: Algorithm) -> f64 {
    checked(instance, Options { algorithm, ..Options::default() }, Tuning::default()).lower_bound
}
