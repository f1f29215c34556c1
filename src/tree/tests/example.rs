//! The worked example of `docs/internals/trees.md`.

use crate::search::pace::finish;
use crate::search::threshold::{Threshold, Verdict};
use crate::tree::beam::Overflow;
use crate::tree::budget::{Budget, Budgets};
use crate::tree::counting::Counting;
use crate::tree::cover::Cover;
use crate::tree::need::raise_to_greatest_need;
use crate::tree::pass::{Pass, Side};
use crate::tree::search::Search;
use crate::{Options, Tree};

fn example() -> Tree {
    serde_json::from_str(
        r#"{ "version": 2, "problem": "gathering", "r": 3, "legs": [
            { "users": [{ "x": 4, "count": 3 }, 7, 9, 14, 16], "facilities": [4, 13] },
            { "from": { "leg": 0, "x": 10 }, "users": [5, 6], "facilities": [2] }] }"#,
    )
    .unwrap()
}

#[test]
fn the_need_bound_is_4_and_counting_refutes_it() {
    let tree = example();
    let Search { network, progress, .. } = &Search::new(&tree.instance, &tree.forks);
    finish(raise_to_greatest_need(network, progress));
    assert_eq!(progress.lower(), 4.0);
    let counting = Counting::new(network, &progress.pace);
    assert!(finish(counting.run(&Threshold::new(4.0))).is_none());
    assert!(finish(counting.run(&Threshold::new(5.0))).is_some());
}

#[test]
fn each_twig_ends_owing_one_user_and_the_trunk_cannot_pay_both() {
    let tree = example();
    let Search { network, progress, .. } = &Search::new(&tree.instance, &tree.forks);
    let threshold = Threshold::new(4.0);
    let mut pass = Pass::new(network, &threshold, &progress.pace, Budgets::new(Budget::FIRST));
    for (site, in_play, used) in [(13.0, &[14.0][..], &[1, 0][..]), (12.0, &[], &[0])] {
        let twig = network.facilities.iter().find(|facility| facility.spot.depth == site).unwrap().spot.chain;
        let Side { users, front } = finish(pass.climb(twig, [&Side::empty(); 2])).unwrap();
        let [state] = &front.states[..] else { panic!("the twig has one state") };
        let debts: Vec<_> = state.profile.debts.iter().map(|debt| (debt.depth, debt.owed)).collect();
        assert_eq!((&users.depths[..], &state.profile.used[..]), (in_play, used));
        assert_eq!((state.cover, debts), (Cover::by_site(site), vec![(site, 1)]));
    }
    assert!(matches!(finish(pass.run(network.root(), Overflow::Blend)), Verdict::No));
    assert_eq!(threshold.alike().1, 5.0);
}

#[test]
fn the_optimum_is_5() {
    let solution = example().solve(Options::default()).unwrap();
    assert_eq!((solution.value, solution.assignment.users), (Some(5.0), vec![0, 0, 0, 1, 2, 2, 2, 1, 1]));
}
