//! The crate as a native library, through its public API alone.

use std::time::Duration;

use serde::Deserialize;
use spider_gather::*;

#[derive(Deserialize)]
struct Case {
    name: String,
    instance: Instance,
    optimum: Option<f64>,
}

fn cases(file: &str) -> Vec<Case> {
    let text =
        std::fs::read_to_string(format!("{}/tests/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn optimum(instance: &Instance) -> Option<f64> {
    let solution = solve(instance, Options::default()).unwrap();
    verify(instance, &solution).unwrap();
    assert_ne!(solution.status, Status::Stopped);
    solution.value
}

fn pair(r: u64, x: f64) -> Instance {
    Instance { problem: Problem::Clustering, r, legs: vec![Leg::new(&[1.0], &[]), Leg::new(&[2.0, x], &[])] }
}

#[test]
fn every_known_optimum_is_found() {
    for case in ["figure", "small", "medium", "wide", "hard"].into_iter().flat_map(cases) {
        assert_eq!(optimum(&case.instance), case.optimum, "{}", case.name);
    }
}

#[test]
fn clustering_is_twice_gathering_with_a_facility_at_every_midpoint() {
    for Case { mut instance, .. } in ["small", "medium"].into_iter().flat_map(cases) {
        instance.problem = Problem::Clustering;
        let diameter = optimum(&instance);
        let users: Vec<Vec<f64>> = instance.legs.iter().map(|leg| leg.positions().collect()).collect();
        for (leg, own) in users.iter().enumerate() {
            let signed = users
                .iter()
                .enumerate()
                .flat_map(|(l, x)| x.iter().map(move |&x| if l == leg { x } else { -x }));
            let midpoints = signed.flat_map(|a| own.iter().map(move |b| (a + b) / 2.0));
            instance.legs[leg].facilities = midpoints.filter(|&y| y >= 0.0).collect();
        }
        instance.problem = Problem::Gathering;
        assert_eq!(optimum(&instance).map(|trip| 2.0 * trip), diameter);
    }
}

#[test]
fn a_time_limit_gives_a_valid_grouping_between_true_bounds() {
    let case = cases("medium").into_iter().max_by_key(|case| case.instance.legs.len()).unwrap();
    let options = Options { algorithm: Algorithm::Dp, time_limit: Some(Duration::ZERO), threshold: None };
    let solution = solve(&case.instance, options).unwrap();
    verify(&case.instance, &solution).unwrap();
    assert_eq!(solution.status, Status::Stopped);
    assert!(Some(solution.lower_bound) <= case.optimum && case.optimum <= solution.value);
}

#[test]
fn limits_hold_at_their_edges() {
    assert_eq!(optimum(&pair(3, MAX_POSITION)), Some(MAX_POSITION + 1.0));
    assert_eq!(optimum(&pair(u64::MAX, -0.0)), None);
    for x in [-1.0, f64::NAN, MAX_POSITION.next_up()] {
        assert!(pair(2, x).validate().unwrap_err().to_string().starts_with("legs[1].users[1]:"));
    }
    assert!(pair(0, 1.0).validate().is_err());
    let mut instance = pair(2, 1.0);
    instance.legs[0].users[0].count = MAX_USERS as u32 - 2;
    instance.legs.resize(MAX_LEGS, Leg::default());
    assert_eq!(instance.validate(), Ok(()));
    instance.legs[0].users[0].count += 1;
    assert!(matches!(instance.validate(), Err(Error::TooLarge(_))));
    instance.legs = vec![Leg::default(); MAX_LEGS + 1];
    assert!(matches!(instance.validate(), Err(Error::TooLarge(_))));
}

#[test]
fn the_checker_notices_a_spoiled_answer() {
    let case = cases("figure").into_iter().find(|case| case.name == "figure-gathering-r3").unwrap();
    let good = solve(&case.instance, Options::default()).unwrap();
    let spoilers: [fn(&mut Solution); 8] = [
        |s| s.value = Some(1.0),
        |s| s.lower_bound += 1.0,
        |s| s.status = Status::Infeasible,
        |s| s.assignment.users[0] = -1,
        |s| s.assignment.users.reverse(),
        |s| s.assignment.facilities.fill(0),
        |s| s.assignment.facilities.fill(-1),
        |s| s.bottleneck = None,
    ];
    for spoil in spoilers {
        let mut bad = good.clone();
        spoil(&mut bad);
        assert!(verify(&case.instance, &bad).is_err(), "{bad:?}");
    }
}
