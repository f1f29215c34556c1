use super::{Stage, StudentMove, Untangling, attempt, untangle};
use crate::support::random::Random;
use crate::testing::{brute_force, cluster_price, random_instance, users};
use crate::{Error, Instance, Leg, Place, Problem};

fn groups_of(untangling: &Untangling, stage: &Stage) -> Vec<i32> {
    let mut groups = vec![-1; untangling.users.iter().map(Vec::len).sum()];
    for (number, cluster) in stage.clusters.iter().enumerate() {
        for run in &cluster.runs {
            for &(_, entry) in &untangling.users[run.leg][run.from..run.to] {
                assert_eq!(std::mem::replace(&mut groups[entry as usize], number as i32), -1);
            }
        }
    }
    groups
}

/// The cost by the definitions alone, or infinity if the grouping is not valid.
fn cost_of(instance: &Instance, groups: &[i32]) -> f64 {
    let places = users(instance);
    let price = |&group: &i32| {
        let members: Vec<Place> =
            (0..groups.len()).filter(|&i| groups[i] == group).map(|i| places[i]).collect();
        if group < 0 || (members.len() as u64) < instance.r {
            f64::INFINITY
        } else {
            cluster_price(instance, &members)
        }
    };
    groups.iter().map(price).fold(0.0, f64::max)
}

/// Section 3's definitions, word for word. Each user is a leg and a cluster, in the fixed order.
fn is_untangled(instance: &Instance, groups: &[i32]) -> bool {
    let places = users(instance);
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by(|&a, &b| places[a].x.total_cmp(&places[b].x));
    let all: Vec<(usize, i32)> = order.iter().map(|&user| (places[user].leg, groups[user])).collect();
    let is_multi =
        |&(leg, cluster): &(usize, i32)| all.iter().any(|other| other.1 == cluster && other.0 != leg);
    let small =
        all.iter().all(|one| (all.iter().filter(|other| other.1 == one.1).count() as u64) < 2 * instance.r);
    let multi_first = (0..all.len()).all(|at| {
        is_multi(&all[at]) || !all[at..].iter().any(|later| later.0 == all[at].0 && is_multi(later))
    });
    small && multi_first && is_suffix_special(&all.iter().copied().filter(is_multi).collect::<Vec<_>>())
}

fn is_suffix_special(all: &[(usize, i32)]) -> bool {
    all.is_empty()
        || (0..all.len()).any(|v| {
            let (leg, cluster) = all[v];
            let u = all.iter().rposition(|other| other.1 == cluster && other.0 != leg).unwrap();
            all[v + 1..].iter().all(|other| other.1 != cluster)
                && all[..=u].iter().all(|other| other.1 == cluster)
                && all.iter().all(|other| other.0 != leg || other.1 == cluster)
                && is_suffix_special(
                    &all.iter().copied().filter(|other| other.1 != cluster).collect::<Vec<_>>(),
                )
        })
}

/// Checks every stage, and returns them.
fn checked(instance: &Instance, groups: &[i32], seed: u32) -> Untangling {
    let untangling = untangle(instance, groups, seed).unwrap();
    let mut cost = untangling.stages[0].cost;
    assert!(cost.is_finite() && (groups.is_empty() || cost == cost_of(instance, groups)));
    let mut last: Option<Vec<i32>> = None;
    for stage in &untangling.stages {
        let now = groups_of(&untangling, stage);
        assert_eq!(stage.cost, cost_of(instance, &now), "{instance:?} {groups:?}");
        assert!(stage.cost <= cost, "{instance:?} {groups:?} {stage:?}");
        assert_ne!(last.as_ref(), Some(&now));
        last = Some(now);
        cost = stage.cost;
    }
    assert!(is_untangled(instance, &last.unwrap()), "{instance:?} {groups:?}");
    untangling
}

fn feasible(seed: u64, count: usize, most_users: usize, most_legs: usize) -> Vec<Instance> {
    let mut random = Random::new(seed);
    let instances = (0..count).map(|_| random_instance(&mut random, most_users, most_legs));
    instances.filter(|instance| instance.infeasibility().is_none()).collect()
}

/// Every partition of `users` users.
fn partitions(users: usize) -> Vec<Vec<i32>> {
    (0..users).fold(vec![Vec::new()], |shorter, _| {
        let longer = |start: &Vec<i32>| {
            let fresh = start.iter().max().map_or(0, |last| last + 1);
            (0..=fresh).map(|group| [&start[..], &[group]].concat()).collect::<Vec<_>>()
        };
        shorter.iter().flat_map(longer).collect()
    })
}

#[test]
fn every_valid_grouping_of_a_few_users_is_untangled_at_no_extra_cost() {
    let mut starts = 0;
    for instance in feasible(21, 400, 8, 4).iter().filter(|instance| instance.r > 1) {
        for groups in partitions(instance.user_count() as usize) {
            if cost_of(instance, &groups).is_finite() {
                checked(instance, &groups, 0);
                starts += 1;
            }
        }
    }
    assert!(starts > 10_000, "{starts}");
}

#[test]
fn larger_tangles_end_too_and_need_every_kind_of_move() {
    let mut kinds = std::collections::BTreeSet::new();
    for (instance, seed) in feasible(22, 600, 30, 6).iter().zip(0..) {
        kinds.extend(checked(instance, &[], seed).stages.iter().map(|stage| stage.kind));
    }
    assert_eq!(Vec::from_iter(kinds), ["ball", "prefix", "runs", "segment", "split", "start"]);
}

/// Near the optimum there is little slack, so a rule that picks the wrong cluster to mend is caught.
#[test]
fn a_students_moves_are_allowed_exactly_when_they_keep_the_grouping_valid_and_no_dearer() {
    let mut random = Random::new(23);
    let mut optimal = 0;
    for instance in feasible(24, 300, 10, 4).iter().filter(|instance| instance.user_count() > 1) {
        let untangling = untangle(instance, &[], 0).unwrap();
        let mut groups = groups_of(&untangling, &untangling.stages[0]);
        for _ in 0..60 {
            let [a, b] = [(); 2].map(|()| random.below(groups.len()));
            let asked = [
                StudentMove::Swap(a, b),
                StudentMove::HandOver(a, b),
                StudentMove::Split(a),
                StudentMove::Merge(a, b),
            ][random.below(4)];
            let stage = attempt(instance, &groups, asked).unwrap();
            let after = groups_of(&untangling, &stage);
            let size =
                |groups: &[i32], user: usize| groups.iter().filter(|&&group| group == groups[user]).count();
            match asked {
                StudentMove::Swap(..) => assert_eq!((after[a], after[b]), (groups[b], groups[a])),
                StudentMove::HandOver(..) => assert_eq!(after[a], groups[b]),
                StudentMove::Merge(..) => {
                    assert!(after[a] == after[b] && size(&after, a) >= size(&groups, a))
                }
                StudentMove::Split(_) => {
                    assert_eq!(stage.kind == "allowed", size(&groups, a) as u64 >= 2 * instance.r)
                }
            }
            assert!(stage.kind != "dearer" || cost_of(instance, &after) > cost_of(instance, &groups));
            if stage.kind == "allowed" {
                assert!(cost_of(instance, &after) <= cost_of(instance, &groups));
                groups = after;
                checked(instance, &groups, 0);
            }
        }
        optimal += usize::from(cost_of(instance, &groups) == brute_force(instance));
    }
    assert!(optimal > 50, "{optimal}");
}

/// Mending the cluster of the farthest user would send the user at 5 on C to the facility at 8 on B.
#[test]
fn in_gathering_the_farthest_user_need_not_be_the_hardest_to_serve() {
    let legs =
        vec![Leg::new(&[1.0, 15.0], &[5.0]), Leg::new(&[14.0], &[8.0]), Leg::new(&[0.5, 2.0, 5.0], &[])];
    let stages =
        checked(&Instance { problem: Problem::Gathering, r: 3, legs }, &[1, 0, 1, 0, 1, 0], 0).stages;
    let [start, end] = &stages[..] else { panic!("{stages:?}") };
    assert_eq!((&start.special[..], end.kind, &end.special[..]), (&[][..], "ball", &[1, 0][..]));
}

#[test]
fn a_grouping_that_does_not_fit_is_replaced_and_takes_no_move() {
    let instance =
        Instance { problem: Problem::Clustering, r: 2, legs: vec![Leg::new(&[1.0, 2.0, 3.0, 4.0], &[])] };
    for groups in [&[0, 0, 1][..], &[0, 0, 0, 1], &[0, 0, -1, -1], &[0, 0, i32::MAX, i32::MAX]] {
        let start = |groups| format!("{:?}", untangle(&instance, groups, 0).unwrap());
        assert_eq!(start(groups), start(&[]));
        assert!(matches!(attempt(&instance, groups, StudentMove::Split(0)), Err(Error::Invalid(_))));
    }
    assert!(attempt(&instance, &[0, 0, 1, 1], StudentMove::Swap(0, 4)).is_err());
}
