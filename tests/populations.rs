//! Counts that add up to more than an `Assignment` can list.

use spider_gather::{
    Algorithm, Error, Instance, Leg, MAX_POINTS, MAX_USERS, Options, Place, Problem, Shares, Solver, Stack,
    Status, Tree, solve, trace,
};

/// Three users at 9 and one at 2 on a second leg, and all the others at 1 on the first.
fn towns(users: usize, r: usize) -> Instance {
    let first = vec![Stack { x: 1.0, count: users as u32 - 4 }];
    let second = vec![Stack { x: 9.0, count: 3 }, Stack { x: 2.0, count: 1 }];
    let legs = [first, second].map(|users| Leg { users, facilities: vec![0.5] }).into();
    Instance { problem: Problem::Clustering, r: r as u64, legs }
}

fn refusal<T>(outcome: Result<T, Error>) -> String {
    let Err(Error::TooLarge(text)) = outcome else { panic!("it was not refused as too large") };
    text
}

#[test]
fn the_limit_is_solved_and_one_more_is_refused() {
    for forks in [vec![None, None], vec![None, Some(Place { leg: 0, x: 0.0 })]] {
        for (problem, r, optimum) in [
            (Problem::Clustering, MAX_USERS, 10.0),
            (Problem::Clustering, MAX_USERS / 2, 10.0),
            (Problem::Gathering, MAX_USERS, 8.5),
            (Problem::Gathering, 1, 8.5),
        ] {
            let tree = Tree::new(Instance { problem, ..towns(MAX_USERS, r) }, forks.clone());
            let solution = tree.solve_stacks(Options::default()).unwrap();
            assert_eq!((solution.value, tree.verify_stacks(&solution)), (Some(optimum), Ok(())));
        }
        let too_few = Tree::new(towns(MAX_USERS, MAX_USERS + 1), forks.clone());
        assert_eq!(too_few.solve_stacks(Options::default()).unwrap().status, Status::Infeasible);
        let too_many = Tree::new(towns(MAX_USERS + 1, 2), forks);
        assert!(refusal(too_many.solve_stacks(Options::default())).contains("1000000001 users"));
    }
}

#[test]
fn the_papers_algorithms_take_a_population_if_r_is_small() {
    for algorithm in [Algorithm::Auto, Algorithm::Dp, Algorithm::Enumerate] {
        let options = Options { algorithm, ..Options::default() };
        let tree = Tree::from(towns(MAX_USERS, 2));
        let solution = tree.solve_stacks(options).unwrap();
        assert_eq!((solution.value, tree.verify_stacks(&solution)), (Some(3.0), Ok(())));
        let large_r = Tree::from(towns(MAX_USERS, MAX_USERS)).solve_stacks(options);
        assert_eq!(large_r.is_ok(), algorithm == Algorithm::Auto);
    }
    assert!(refusal(trace(&towns(MAX_USERS, 2))).contains("too big"));
}

#[test]
fn an_entry_for_each_user_is_given_up_to_its_limit_and_then_names_the_other_way() {
    let listed = solve(&towns(MAX_POINTS, 4), Options::default()).unwrap();
    assert_eq!(listed.assignment.users.len(), MAX_POINTS);

    let tree = Tree::from(towns(MAX_POINTS + 1, 4));
    for text in [
        refusal(solve(&tree.instance, Options::default())),
        refusal(Solver::new(&tree.instance, Options::default())),
        refusal(tree.solve(Options::default())),
        refusal(tree.solve_stacks(Options::default()).unwrap().by_user()),
    ] {
        assert!(text.contains("5000001 users") && text.contains("solve_stacks"), "{text}");
    }
}

#[test]
fn shares_are_measured_only_if_they_fit_the_stacks() {
    let tree = Tree::from(towns(MAX_USERS, 4));
    let rest = MAX_USERS as u32 - 5;
    let audit = |clusters: &[i32], counts: &[u32]| {
        tree.audit_stacks(&Shares {
            clusters: clusters.into(),
            counts: counts.into(),
            facilities: vec![-1; 2],
        })
    };
    let found = audit(&[-1, 0, 0, 1], &[rest, 1, 3, 1]).unwrap();
    assert_eq!((found.ungrouped, found.sizes, found.costs), (rest as usize, vec![4, 1], vec![10.0, 0.0]));
    for (clusters, counts) in [
        (&[0, 0, 0][..], &[rest, 4, 1][..]),
        (&[0, 0, 0], &[rest + 1, 3]),
        (&[0, 0], &[rest + 1, 3, 1]),
        (&[0, 0, 0, 0], &[rest + 1, 3, 1, 1]),
        (&[0, 0, 0, 0], &[rest + 1, 0, 3, 1]),
        (&[0, 0, 0], &[u32::MAX, 3, 1]),
        (&[0, 0, 0], &[]),
        (&[0, 0, 900_000_000], &[rest + 1, 3, 1]),
    ] {
        assert!(matches!(audit(clusters, counts), Err(Error::Invalid(_))), "{clusters:?} {counts:?}");
    }
}
