//! Legs that fork, through the public API alone.

use std::time::Duration;

use serde::Deserialize;
use serde_json::{from_value, json, to_value};
use spider_gather::*;

#[derive(Deserialize)]
struct Case {
    name: String,
    instance: Tree,
    optimum: Option<f64>,
}

fn cases() -> impl Iterator<Item = Case> {
    include_str!("cases/forks.jsonl").lines().map(|line| serde_json::from_str(line).unwrap())
}

fn optimum(tree: &Tree) -> Option<f64> {
    let solution = tree.solve(Options::default()).unwrap();
    tree.verify(&solution).unwrap();
    assert_ne!(solution.status, Status::Stopped);
    solution.value
}

/// Two legs with a user at 1, the second starting at `leg` and `x`.
fn forked(leg: usize, x: f64) -> Tree {
    let instance = Instance { problem: Problem::Clustering, r: 2, legs: vec![Leg::new(&[1.0], &[]); 2] };
    Tree::new(instance, vec![None, Some(Place { leg, x })])
}

#[test]
fn every_known_optimum_is_found() {
    for case in cases() {
        assert_eq!(optimum(&case.instance), case.optimum, "{}", case.name);
    }
}

#[test]
fn a_tree_with_no_fork_is_solved_as_its_spider() {
    for Case { instance: Tree { instance, .. }, .. } in cases().take(100) {
        assert_eq!(
            Tree::from(instance.clone()).solve(Options::default()),
            solve(&instance, Options::default())
        );
    }
}

#[test]
fn a_fork_is_never_dropped_in_reading_or_writing() {
    let file = to_value(forked(0, 4.5)).unwrap();
    assert_eq!((&file["version"], &file["legs"][1]["from"]), (&json!(2), &json!({ "leg": 0, "x": 4.5 })));
    assert_eq!(from_value::<Tree>(file.clone()).unwrap(), forked(0, 4.5));
    assert!(from_value::<Leg>(file["legs"][1].clone()).is_err());
    for version in [json!(2), json!(1), json!(null)] {
        let file = json!({ "version": version, "problem": "clustering", "r": 2, "legs": file["legs"] });
        assert!(from_value::<Instance>(file.clone()).unwrap_err().to_string().contains("`Tree`"));
        assert_eq!(from_value::<Tree>(file).unwrap(), forked(0, 4.5));
    }
    let with = |version, from| json!({ "version": version, "problem": "clustering", "r": 1, "legs": [{}, { "from": from }] });
    for bad in [
        with(2, json!({ "leg": -1, "x": 0 })),
        with(1, json!({ "leg": 0 })),
        with(2, json!("A")),
        with(3, json!(null)),
    ] {
        assert!(from_value::<Tree>(bad.clone()).is_err(), "{bad}");
    }
    let spider: Instance = from_value(with(1, json!("Central Station"))).unwrap();
    assert_eq!(to_value(Tree::from(spider)).unwrap()["version"], 1);
}

#[test]
fn bad_forks_and_the_papers_algorithms_are_refused() {
    assert_eq!(optimum(&forked(0, MAX_POSITION - 1.0)), Some(MAX_POSITION - 1.0));
    for (leg, x) in [(1, 0.0), (2, 0.0), (0, -1.0), (0, f64::NAN), (0, MAX_POSITION), (0, f64::INFINITY)] {
        assert!(
            forked(leg, x).solve(Options::default()).unwrap_err().to_string().starts_with("legs[1].from:")
        );
    }
    assert!(Tree::new(forked(0, 1.0).instance, Vec::new()).validate().is_err());
    for algorithm in [Algorithm::Dp, Algorithm::Enumerate] {
        let error = forked(0, 1.0).solve(Options { algorithm, ..Options::default() }).unwrap_err();
        assert!(error.to_string().contains("need a spider, but legs[1]"));
    }
}

#[test]
fn a_chain_of_forks_as_long_as_the_limit_needs_no_deep_stack() {
    // Each leg has one user, just past the fork of the next.
    let forks: Vec<_> =
        (0..MAX_LEGS).map(|leg| leg.checked_sub(1).map(|leg| Place { leg, x: 1.0 })).collect();
    let solve_both = move || {
        [Problem::Clustering, Problem::Gathering].map(|problem| {
            let legs = vec![Leg::new(&[2.0], &[0.0]); MAX_LEGS];
            optimum(&Tree::new(Instance { problem, r: 2, legs }, forks.clone()))
        })
    };
    let found = std::thread::Builder::new().stack_size(128 << 10).spawn(solve_both).unwrap().join().unwrap();
    assert_eq!(found, [Some(3.0), Some(2.0)]);
}

#[test]
fn the_checker_measures_along_forks() {
    let assignment = Assignment { users: vec![0, 0], facilities: Vec::new() };
    for (x, distance) in [(0.0, 2.0), (0.25, 1.75), (1.0, 1.0), (5.0, 5.0)] {
        assert_eq!(forked(0, x).audit(&assignment).unwrap().value, distance);
    }
    let solution = forked(0, 5.0).solve(Options::default()).unwrap();
    assert!(forked(0, 4.0).verify(&solution).is_err());
}

#[test]
fn a_time_limit_gives_a_valid_grouping_between_true_bounds() {
    let leg = Leg::new(&(0..100_000).map(f64::from).collect::<Vec<_>>(), &[]);
    let tree =
        Tree::new(Instance { problem: Problem::Clustering, r: 10, legs: vec![leg; 2] }, forked(0, 7.0).forks);
    let solution = tree.solve(Options { time_limit: Some(Duration::ZERO), ..Options::default() }).unwrap();
    tree.verify(&solution).unwrap();
    assert_eq!(solution.status, Status::Stopped);
    assert!(Some(solution.lower_bound) <= optimum(&tree) && optimum(&tree) <= solution.value);
}
