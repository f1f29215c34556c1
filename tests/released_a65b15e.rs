//! A program written against release a65b15e. It must keep compiling and passing: never edit it.

use std::fmt::Debug;

use serde_json::json;
use spider_gather::{
    Algorithm, Assignment, Audit, Error, Instance, Leg, Options, Place, Problem, Reason, Solution, Solver,
    Stack, Status, Tree,
};

fn plain_data<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}

fn valley(problem: Problem) -> Tree {
    let users = vec![Stack { x: 1.0, count: 2 }, Stack { x: 10.0, count: 1 }];
    let legs = vec![Leg { users, facilities: vec![2.0] }, Leg::new(&[1.0], &[0.5])];
    Tree::new(Instance { problem, r: 2, legs }, vec![None, Some(Place { leg: 0, x: 8.0 })])
}

#[test]
fn a_tree_is_solved_and_checked() -> Result<(), Error> {
    plain_data::<Tree>();
    for (problem, optimum) in [(Problem::Clustering, 3.0), (Problem::Gathering, 2.5)] {
        let tree = valley(problem);
        tree.validate()?;
        let solution: Solution = tree.solve(Options::default())?;
        assert_eq!((solution.status, solution.value), (Status::Optimal, Some(optimum)));
        assert_eq!(solution.assignment.users, [0, 0, 1, 1]);
        tree.verify(&solution)?;
        let audit: Audit = tree.audit(&solution.assignment)?;
        assert_eq!((audit.valid, audit.value), (true, optimum));

        let mut solver: Solver = tree.solver(Options::default())?;
        while !solver.advance() {}
        assert_eq!((solver.bounds(), solver.solution()), ((optimum, optimum), solution));
    }
    Ok(())
}

#[test]
fn a_tree_is_open_to_read_and_to_change() -> Result<(), Error> {
    let mut tree = valley(Problem::Clustering);
    let Tree { instance, forks, .. } = tree.clone();
    assert_eq!(forks[1], Some(Place { leg: 0, x: 8.0 }));
    assert_eq!(Tree::from(instance).forks, [None, None]);

    let together = Assignment { users: vec![0; 4], facilities: vec![-1; 2] };
    assert_eq!(tree.audit(&together)?.value, 9.0);
    let reason: Option<Reason> = tree.simple_reason(2.0)?;
    assert!(matches!(reason, Some(Reason::Lonely { .. })));
    let by_table = Options { algorithm: Algorithm::Dp, ..Options::default() };
    assert!(matches!(tree.solve(by_table), Err(Error::Invalid(_))));

    tree.instance.r = 4;
    assert_eq!(tree.solve(Options::default())?.value, Some(9.0));
    tree.forks[1] = Some(Place { leg: 1, x: 0.0 });
    assert!(matches!(tree.validate(), Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn a_tree_reads_and_writes_both_versions() -> Result<(), serde_json::Error> {
    let tree = valley(Problem::Gathering);
    let written = serde_json::to_value(&tree)?;
    assert_eq!((&written["version"], &written["legs"][1]["from"]), (&json!(2), &json!({"leg": 0, "x": 8.0})));
    assert_eq!(serde_json::from_value::<Tree>(written.clone())?, tree);
    assert!(serde_json::from_value::<Instance>(written).is_err());

    let spider = json!({"version": 1, "problem": "clustering", "r": 1, "legs": [{"users": [1]}]});
    assert_eq!(serde_json::from_value::<Tree>(spider)?.forks, [None]);
    Ok(())
}
