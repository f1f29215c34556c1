//! A program written against release 0.1.0. It must keep compiling and passing: never edit it.
//!
//! Structs are built and taken apart with every field named, and enums are matched with no catch-all,
//! so that a new field or variant fails here as it would in a user's program.

use std::fmt::Debug;
use std::time::Duration;

use serde::Serialize;
use serde_json::json;
use spider_gather::{
    Algorithm, Assignment, Audit, Error, Exercise, Instance, Leg, MAX_LEGS, MAX_POINTS, MAX_POSITION,
    Options, Place, Problem, Reason, Solution, Solver, Stack, Status, Trace, audit, exercise, simple_reason,
    solve, trace, verify,
};

fn plain_data<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}
fn copied<T: Copy + Eq + Debug>() {}
fn written<T: Serialize>() {}

fn town(problem: Problem) -> Instance {
    let users = vec![Stack { x: 1.0, count: 1 }, Stack { x: 8.0, count: 2 }];
    Instance { problem, r: 2, legs: vec![Leg { users, facilities: vec![7.0] }, Leg::new(&[2.0], &[1.0])] }
}

#[test]
fn types_keep_their_traits_and_limits_their_values() {
    plain_data::<(Instance, Leg, Stack, Place, Assignment, Solution, Audit, Error, Exercise, Reason)>();
    copied::<(Problem, Algorithm, Status)>();
    written::<(Instance, Leg, Stack, Problem, Place, Status, Audit, Exercise, Reason, Trace)>();
    let limits: (usize, usize, f64) = (MAX_LEGS, MAX_POINTS, MAX_POSITION);
    assert_eq!(limits, (20_000, 5_000_000, 1e15));
    let Options { algorithm, time_limit, threshold } = Options::default();
    assert_eq!((algorithm, time_limit, threshold), (Algorithm::default(), None, None));
    assert_eq!(Leg::default(), Leg { users: Vec::new(), facilities: Vec::new() });
}

#[test]
fn an_instance_is_counted_read_and_written() {
    let instance = town(Problem::Gathering);
    assert_eq!(instance.validate(), Ok(()));
    assert_eq!((instance.user_count(), instance.facility_count()), (4u64, 2usize));
    assert_eq!(instance.legs[0].user_count(), 3u64);
    assert_eq!(instance.legs[0].positions().collect::<Vec<f64>>(), [1.0, 8.0, 8.0]);
    let file = json!({ "version": 1, "name": "Town", "problem": "gathering", "r": 2, "legs": [
        { "name": "A", "angle": 90, "users": [1, { "x": 8, "count": 2, "label": "B" }], "facilities": [7] },
        { "users": [{ "x": 2 }], "facilities": [{ "x": 1, "label": "C" }] },
    ] });
    assert_eq!(serde_json::from_value::<Instance>(file).unwrap(), instance);
    assert_eq!(serde_json::from_value::<Leg>(json!({})).unwrap(), Leg::default());
    assert_eq!(serde_json::from_value::<Stack>(json!(3)).unwrap(), Stack { x: 3.0, count: 1 });
    let leg = json!({ "users": [{ "x": 2.0, "count": 1 }], "facilities": [1.0] });
    let text = serde_json::to_value(&instance).unwrap();
    assert_eq!((&text["problem"], &text["r"], &text["legs"][1]), (&json!("gathering"), &json!(2), &leg));
    assert_eq!(serde_json::from_value::<Instance>(text).unwrap(), instance);
}

#[test]
fn every_algorithm_solves_both_problems() {
    for problem in [Problem::Clustering, Problem::Gathering] {
        for algorithm in [Algorithm::Auto, Algorithm::Dp, Algorithm::Enumerate] {
            let (Algorithm::Auto | Algorithm::Dp | Algorithm::Enumerate) = algorithm;
            let (optimum, facilities) = match problem {
                Problem::Clustering => (3.0, vec![-1, -1]),
                Problem::Gathering => (2.0, vec![1, 0]),
            };
            let options = Options { algorithm, time_limit: Some(Duration::from_secs(600)), threshold: None };
            let found = solve(&town(problem), options).unwrap();
            let (Status::Optimal | Status::Infeasible | Status::Stopped) = found.status;
            let bottleneck: Option<(usize, Place, Place)> = found.bottleneck;
            let expected = Solution {
                status: Status::Optimal,
                value: Some(optimum),
                lower_bound: optimum,
                reason: None::<String>,
                assignment: Assignment { users: vec![0i32, 1, 1, 0], facilities },
                cluster_sizes: vec![2u32, 2],
                cluster_costs: vec![optimum, if problem == Problem::Gathering { 1.0 } else { 0.0 }],
                bottleneck,
            };
            assert_eq!(found, expected);
            assert_eq!(verify(&town(problem), &found), Ok(()));
            assert_eq!(bottleneck.unwrap().1, Place { leg: 0usize, x: 1.0 });
        }
    }
}

#[test]
fn a_solver_is_driven_a_slice_at_a_time() {
    let mut solver: Solver = Solver::new(&town(Problem::Clustering), Options::default()).unwrap();
    while !solver.advance() {}
    assert_eq!(solver.bounds(), (3.0, 3.0));
    assert_eq!(solver.solution().value, Some(3.0));
    let options = Options { threshold: Some(1.0), ..Options::default() };
    assert!(solve(&town(Problem::Clustering), options).unwrap().lower_bound > 1.0);
}

#[test]
fn a_grouping_is_audited_and_bad_input_refused() {
    let instance = town(Problem::Clustering);
    let found = audit(&instance, &Assignment { users: vec![0, 0, 1, -1], facilities: vec![-1, -1] });
    let (sizes, costs) = (vec![2u32, 1], vec![7.0, 0.0]);
    assert_eq!(found, Ok(Audit { valid: false, value: 7.0, ungrouped: 1usize, sizes, costs }));

    let crowded = Instance { legs: vec![Leg::default(); MAX_LEGS + 1], ..instance.clone() };
    for (bad, too_large) in [(Instance { r: 0, ..instance.clone() }, false), (crowded, true)] {
        let error = solve(&bad, Options::default()).unwrap_err();
        let (text, found): (String, bool) = match error.clone() {
            Error::Invalid(text) => (text, false),
            Error::TooLarge(text) => (text, true),
        };
        let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
        assert_eq!((boxed.to_string(), found), (text, too_large));
    }
    let infeasible = solve(&Instance { r: 5, ..instance }, Options::default()).unwrap();
    assert_eq!((infeasible.status, infeasible.value), (Status::Infeasible, None));
    assert!(infeasible.reason.is_some() && infeasible.lower_bound == f64::INFINITY);
}

#[test]
fn reasons_keep_their_kinds() {
    let kind = |reason: &Reason| match reason {
        Reason::Infeasible { text: _ } => "infeasible",
        Reason::Lonely { user: _, within: _ } => "lonely",
        Reason::NoFacility { user: _, nearest: _ } => "noFacility",
        Reason::QuietFacilities { user: _ } => "quietFacilities",
        Reason::Uncuttable { leg: _, shareable: _ } => "uncuttable",
        Reason::Shortage { legs: _, needed: _, reach: _, available: _ } => "shortage",
    };
    let user = Place { leg: 0, x: 1.0 };
    let reasons = [
        Reason::Lonely { user, within: 1usize },
        Reason::NoFacility { user, nearest: 2.0 },
        Reason::Infeasible { text: String::new() },
        Reason::QuietFacilities { user },
        Reason::Uncuttable { leg: 0usize, shareable: 0usize },
        Reason::Shortage { legs: vec![0usize], needed: 1u64, reach: 1.0, available: 0u64 },
    ];
    for reason in &reasons {
        assert_eq!(serde_json::to_value(reason).unwrap()["kind"], kind(reason));
    }
    assert_eq!(simple_reason(&town(Problem::Clustering), 2.5), Ok(Some(reasons[0].clone())));
    assert_eq!(simple_reason(&town(Problem::Gathering), 1.5), Ok(Some(reasons[1].clone())));
    assert_eq!(simple_reason(&town(Problem::Clustering), 3.0), Ok(None));
}

#[test]
fn a_trace_keeps_its_fields() {
    let Trace { users, line, path, clusters, table, families, states, value } =
        trace(&town(Problem::Gathering)).unwrap();
    let rebuilt = Trace { users, line, path, clusters, table, families, states, value };
    let users: &Vec<Vec<(f64, u32)>> = &rebuilt.users;
    assert_eq!(users, &[vec![(1.0, 0), (8.0, 1), (8.0, 2)], vec![(2.0, 3)]]);

    let entry = &rebuilt.line[1];
    assert_eq!((entry.leg, entry.from, entry.value), (0usize, 1usize, 1.0f64));
    let run = entry.clusters[0];
    assert_eq!((run.leg, run.from, run.to, run.size()), (0usize, 1usize, 3usize, 2usize));

    let kinds: Vec<&'static str> = rebuilt.path.iter().map(|step| step.kind).collect();
    assert_eq!(kinds, ["close", "skip", "drop", "skip"]);
    let step = &rebuilt.path[0];
    assert_eq!((step.row, step.leg, step.user, step.ball), (0usize, 0usize, 0usize, 0usize));
    assert_eq!((step.cluster_cost, step.rest_cost, step.cost), (2.0f64, 0.0f64, 2.0f64));
    assert_eq!(step.segment.map(|run| (run.leg, run.from, run.to)), Some((1, 0, 1)));
    assert_eq!((&step.legs, step.parent, rebuilt.path[1].parent), (&vec![0usize], None, Some(0usize)));

    let cluster = &rebuilt.clusters[0];
    assert_eq!((cluster.runs.len(), cluster.cost, cluster.facility), (2, 2.0f64, Some(1u32)));
    assert_eq!(rebuilt.table.as_ref().map(Vec::len), Some::<usize>(rebuilt.states));
    assert_eq!((rebuilt.families, rebuilt.value), (3.0f64, 2.0f64));
}

#[test]
fn seeded_exercises_stay_the_same() {
    let pinned: [(u32, u32, Problem, u64, f64, &str); 6] = [
        (1, 0, Problem::Clustering, 2, 11.0, "6 9 11, 1 5, 1 12"),
        (2, 7, Problem::Clustering, 3, 17.0, "10, 1, 4 7 8 9 12, 1 9 10"),
        (3, 4_000_000_000, Problem::Clustering, 3, 14.0, "2 3 5 12, 2 3 12, 2 7 12, 9 10 11 12, 4 5"),
        (1, 1, Problem::Gathering, 2, 16.0, "3 5 / 4, 5 10 / 4 6 12, 2 4 12"),
        (2, 42, Problem::Gathering, 3, 9.0, "3 6 / 7 12, 3 4, 1 3 12 / 4, 1 4 12 / 3 9"),
        (
            3,
            2026,
            Problem::Gathering,
            3,
            12.0,
            "5 8 9 / 10, 8 9 / 3 11, 8 11 / 5, 1 8 10 / 5, 1 4 5 6 7 12 / 11",
        ),
    ];
    for (level, seed, problem, r, greedy, points) in pinned {
        let positions = |list: &str| list.split_whitespace().map(|x| x.parse().unwrap()).collect::<Vec<_>>();
        let leg = |text: &str| {
            let (users, facilities) = text.split_once('/').unwrap_or((text, ""));
            Leg::new(&positions(users), &positions(facilities))
        };
        let instance = Instance { problem, r, legs: points.split(',').map(leg).collect() };
        assert_eq!(exercise(level, seed, problem), Ok(Exercise { instance, greedy }));
    }
}

#[cfg(feature = "hardness")]
mod reductions {
    use spider_gather::hardness::{
        Amount, Arrears, Bundle, Dated, Formula, Item, Ledger, Literal, LongLeg, Role, SatReduction,
        SatVerdict, SpiderReduction, SpiderSize,
    };

    use super::*;

    #[test]
    fn arrears_reduce_to_a_spider() {
        plain_data::<(Arrears, Ledger, LongLeg, Bundle, SpiderSize)>();
        written::<(Ledger, LongLeg, Bundle, SpiderSize, SpiderReduction<'_>)>();
        let budgets: Vec<Dated> = vec![(1i64, 1u128), (2, 4)];
        let arrears = Arrears { duties: vec![vec![(1, 1), (2, 3)], vec![(1, 1), (2, 4)]], budgets };
        assert_eq!(arrears.validate(), Ok(()));
        let plan: Vec<usize> = arrears.solve().unwrap().unwrap();
        assert_eq!(plan, [1, 0]);
        let ledger =
            Ledger { running: vec![(1, 1), (2, 4)], paid: vec![1u128, 4], broken: Vec::<usize>::new() };
        assert_eq!(arrears.ledger(&plan), Ok(ledger));

        let reduction: SpiderReduction<'_> = SpiderReduction::new(&arrears).unwrap();
        let LongLeg { end, stacks } = reduction.long[0].clone();
        let (end, stacks): (u64, Vec<(usize, u64, u128)>) = (end, stacks);
        assert_eq!(LongLeg { end, stacks }, reduction.long[0]);
        let length: u64 = reduction.bundles[0].length;
        assert_eq!(Bundle { budget: Some(0usize), length, legs: 1u128 }, reduction.bundles[0]);
        let instance = reduction.instance().unwrap();
        let (legs, users) = (instance.legs.len() as u128, u128::from(instance.user_count()));
        assert_eq!(reduction.size, SpiderSize { legs, users, r: u128::from(instance.r) });
        let clustering: Assignment = reduction.clustering(&plan).unwrap();
        let (found, threshold): (Audit, u64) = (audit(&instance, &clustering).unwrap(), reduction.threshold);
        assert!(found.valid && found.value <= threshold as f64);
        assert_eq!(reduction.plan(&clustering), Ok(plan));
    }

    #[test]
    fn a_formula_reduces_to_arrears() {
        plain_data::<(Formula, Literal, Amount, Item, SatVerdict)>();
        copied::<(Literal, Amount, Role, SpiderSize)>();
        written::<(Formula, Literal, Amount, Item, Role, SatReduction, SatVerdict)>();
        let formula = Formula::parse("a | !b | c").unwrap();
        assert_eq!(formula.variables(), ["a", "b", "c"]);
        let clauses: &[[Literal; 3]] = formula.clauses();
        assert_eq!(clauses[0][1], Literal { variable: 1usize, negated: true });

        let SatReduction { formula, base, items, budgets } = SatReduction::new(formula);
        let reduction = SatReduction { formula, base, items, budgets };
        let base: u64 = reduction.base;
        for item in &reduction.items {
            let Item { literal, role, copies, early, late, amount: Amount { value, digits } } = item.clone();
            let (Role::Occurrence | Role::Filler | Role::Plain | Role::Anchor) = role;
            let (copies, early, late, digits): (usize, i64, i64, [u64; 5]) = (copies, early, late, digits);
            assert_eq!(
                value,
                digits.iter().fold(0, |sum, &digit| sum * u128::from(base) + u128::from(digit))
            );
            assert_eq!(*item, Item { literal, role, copies, early, late, amount: Amount { value, digits } });
        }
        assert_eq!(reduction.arrears().budgets.len(), reduction.budgets.len());
        assert!(reduction.spider_size().unwrap().r > 1 << 40);
        let late: Vec<usize> = reduction.plan(&[true, true, false]).unwrap();
        let verdict = reduction.judge(&late).unwrap();
        let paid: Vec<Amount> = verdict.paid.clone();
        let assignment = Some(vec![true, true, false]);
        assert_eq!(verdict, SatVerdict { paid, broken: Vec::<usize>::new(), assignment });
    }
}
