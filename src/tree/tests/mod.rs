mod example;

use super::beam::Overflow;
use super::budget::{Budget, Budgets};
use super::decide::Profiles;
use super::need::raise_to_greatest_need;
use super::pass::Pass;
use super::{Search, assemble};
use crate::search::narrow::narrow;
use crate::search::pace::finish;
use crate::search::threshold::{Threshold, Verdict};
use crate::support::random::Random;
use crate::testing::{
    assert_thresholds_are_settled, best_partition, facilities, multiplied, random_instance, solved, users,
};
use crate::{Algorithm, Instance, Leg, Options, Place, Problem, Reason, Solution, Stack, Status, Tree};

const AMPLE: Budget = Budget { beam_width: 1 << 16, cells: usize::MAX, ..Budget::FIRST };

fn budgets() -> [Budget; 5] {
    [
        Budget::FIRST,
        Budget { cells: 1, ..Budget::FIRST },
        Budget { beam_width: 2, cells: 20, ..Budget::FIRST },
        Budget { beam_width: 3, ..AMPLE },
        AMPLE,
    ]
}

/// Forks at 0, at points, and anywhere.
fn random_tree(random: &mut Random, most_users: usize, most_legs: usize) -> Tree {
    let instance = random_instance(random, most_users, most_legs);
    let positions: Vec<f64> =
        users(&instance).iter().chain(&facilities(&instance)).map(|place| place.x).chain([0.0]).collect();
    let fork = |leg: usize| {
        let x = positions[random.below(positions.len())] * [0.0, 0.5, 1.0, 1.0, 1.0][random.below(5)];
        (leg > 0 && random.below(5) > 0)
            .then(|| Place { leg: leg - 1 - random.below(leg).min(random.below(leg)), x })
    };
    let forks = (0..instance.legs.len()).map(fork).collect();
    Tree::new(instance, forks)
}

/// From the definition: the two ways to the centre, listed in full.
fn distance(tree: &Tree, a: Place, b: Place) -> f64 {
    let way = |from: Place| {
        let mut places: Vec<Place> =
            std::iter::successors(Some(from), |place| tree.forks[place.leg]).collect();
        places.reverse();
        (1..places.len()).for_each(|index| places[index].x += places[index - 1].x);
        places
    };
    let (a, b) = (way(a), way(b));
    let meeting =
        a.iter().zip(&b).take_while(|(a, b)| a.leg == b.leg).last().map_or(0.0, |(a, b)| a.x.min(b.x));
    (a[a.len() - 1].x - meeting) + (b[b.len() - 1].x - meeting)
}

fn brute_force(tree: &Tree) -> f64 {
    best_partition(&tree.instance, &|a, b| distance(tree, a, b))
}

/// A finished search by the profile method, fork or no fork, that has been through the checker.
fn checked(tree: &Tree, budget: Budget) -> Solution {
    let search = Search::new(&tree.instance, &tree.forks);
    finish(search.run(None, budget));
    let solution = search.solution().by_user().unwrap();
    tree.verify(&solution).unwrap_or_else(|fault| panic!("{fault}: {tree:?} {budget:?}"));
    assert_eq!(solution.status, Status::Optimal, "{tree:?} {budget:?}");
    solution
}

fn feasible_trees(
    seed: u64,
    count: usize,
    most_users: usize,
    most_legs: usize,
) -> impl Iterator<Item = Tree> {
    let mut random = Random::new(seed);
    let trees = std::iter::repeat_with(move || random_tree(&mut random, most_users, most_legs));
    trees.filter(|tree| tree.instance.infeasibility().is_none()).take(count)
}

/// Each pass is right on its own side at every beam width, and on both with an ample budget.
fn assert_passes_bracket(tree: &Tree, optimum: f64) {
    let Search { network, progress, .. } = &Search::new(&tree.instance, &tree.forks);
    let pace = &progress.pace;
    for limit in [optimum, optimum * 1.3, optimum.next_down()].into_iter().filter(|&limit| limit >= 0.0) {
        for (budget, overflow) in
            budgets().into_iter().flat_map(|budget| [(budget, Overflow::Blend), (budget, Overflow::Drop)])
        {
            let (threshold, exact) = (Threshold::new(limit), budget.beam_width == AMPLE.beam_width);
            match finish(
                Pass::new(network, &threshold, pace, Budgets::new(budget))
                    .run(network.chains.len() - 1, overflow),
            ) {
                Verdict::Yes(sites) if exact || overflow == Overflow::Drop => {
                    let clusters = finish(assemble::clusters(network, &sites, &threshold, pace));
                    assert!(clusters.is_some() && limit >= optimum, "{tree:?} {limit} {budget:?}");
                }
                Verdict::No if exact || overflow == Overflow::Blend => {
                    assert!(threshold.alike().1 <= optimum, "{tree:?} {limit} {budget:?}");
                }
                verdict => assert!(!matches!(verdict, Verdict::Undecided)),
            }
        }
    }
}

fn assert_every_room_finds(tree: &Tree, optimum: f64) {
    assert_passes_bracket(tree, optimum);
    for budget in budgets() {
        assert_eq!(checked(tree, budget).lower_bound, optimum, "{tree:?} {budget:?}");
    }
}

#[test]
fn every_width_agrees_with_all_partitions() {
    for tree in feasible_trees(1, 4000, 10, 7) {
        assert_every_room_finds(&tree, brute_force(&tree));
    }
}

#[test]
fn every_width_agrees_with_the_closing_event_method_on_spiders() {
    for Tree { instance, .. } in feasible_trees(2, 1500, 70, 9) {
        let optimum = solved(&instance, Algorithm::Auto);
        assert_every_room_finds(&instance.into(), optimum);
    }
}

/// The same tree with its centre at `centre`. Positions must add exactly.
fn recentred(tree: &Tree, centre: Place) -> Tree {
    let mut moved = Tree::new(Instance { legs: Vec::new(), ..tree.instance }, Vec::new());
    // Each piece of a leg to add: where it starts in the old tree and in the new, and whether it runs inward.
    let mut pending = vec![(centre, None, false), (centre, None, true)];
    let mut entered = vec![false; tree.forks.len()];
    entered[centre.leg] = true;
    while let Some((start, from, inward)) = pending.pop() {
        let leg = moved.forks.len();
        let along = |x: f64| ((x < start.x) == inward).then(|| (x - start.x).abs());
        let Leg { users, facilities } = &tree.instance.legs[start.leg];
        moved.forks.push(from);
        moved.instance.legs.push(Leg {
            users: users.iter().filter_map(|user| Some(Stack { x: along(user.x)?, ..*user })).collect(),
            facilities: facilities.iter().filter_map(|&x| along(x)).collect(),
        });
        let end = Some(Place { leg, x: start.x });
        if let Some(fork) = tree.forks[start.leg].filter(|_| inward) {
            entered[fork.leg] = true;
            pending.extend([(fork, end, false), (fork, end, true)]);
        }
        for (other, fork) in tree.forks.iter().enumerate() {
            let from = match *fork {
                Some(fork) if fork.leg == start.leg => along(fork.x).map(|x| Place { leg, x }),
                None if inward && tree.forks[start.leg].is_none() => end,
                _ => None,
            };
            if from.is_some() && !std::mem::replace(&mut entered[other], true) {
                pending.push((Place { leg: other, x: 0.0 }, from, false));
            }
        }
    }
    moved
}

/// Whole positions, and facilities about as dense as users.
fn whole_tree(random: &mut Random, most_legs: usize, most_on_a_leg: usize) -> Tree {
    let (count, range) = (2 + random.below(most_legs - 1), [10, 100, 1000][random.below(3)]);
    let mut leg = |index: usize| {
        let most_count = [1, 1, 6][random.below(3)];
        let users = (0..1 + random.below(most_on_a_leg))
            .map(|_| Stack { x: random.below(range) as f64, count: 1 + random.below(most_count) as u32 });
        let users = users.collect();
        let facilities = (0..usize::from(index == 0) + random.below(most_on_a_leg))
            .map(|_| random.below(range) as f64)
            .collect();
        let fork = (index > 0 && random.below(6) > 0)
            .then(|| Place { leg: random.below(index), x: random.below(range) as f64 });
        (Leg { users, facilities }, fork)
    };
    let (legs, forks) = (0..count).map(&mut leg).unzip();
    let mut instance =
        Instance { problem: [Problem::Clustering, Problem::Gathering][random.below(2)], r: 1, legs };
    let share = 1 + random.below(12);
    instance.r += random.below((instance.user_count() as usize).div_ceil(share)) as u64;
    Tree::new(instance, forks)
}

#[test]
fn moving_the_centre_leaves_the_optimum_unchanged() {
    let mut random = Random::new(3);
    for round in 0..1200 {
        let tree =
            if round % 2 == 0 { whole_tree(&mut random, 12, 8) } else { whole_tree(&mut random, 5, 30) };
        let optimum = checked(&tree, Budget::FIRST).lower_bound;
        let centre = Place { leg: random.below(tree.forks.len()), x: random.below(100) as f64 };
        let moved = recentred(&tree, centre);
        assert_eq!(moved.instance.user_count(), tree.instance.user_count());
        assert_eq!(checked(&moved, Budget::FIRST).lower_bound, optimum, "{tree:?} {centre:?}");
        if round % 8 < 2 {
            assert_passes_bracket(&moved, optimum);
        }
    }
}

#[test]
fn answers_are_repeatable_with_no_large_cluster_and_no_user_left_who_could_move_nearer() {
    let mut random = Random::new(4);
    for _ in 0..1000 {
        let tree = whole_tree(&mut random, 8, 8);
        let solution = checked(&tree, Budget::FIRST);
        assert_eq!(solution, checked(&tree, Budget::FIRST));
        let (r, sizes) = (tree.instance.r as u32, &solution.cluster_sizes);
        if tree.instance.problem == Problem::Clustering {
            assert!(sizes.iter().all(|&size| size < 2 * r));
            continue;
        }
        let sites =
            facilities(&tree.instance).into_iter().zip(solution.assignment.facilities.iter().copied());
        let open: Vec<(Place, i32)> = sites.filter(|site| site.1 >= 0).collect();
        for (user, &cluster) in users(&tree.instance).into_iter().zip(&solution.assignment.users) {
            let trip = distance(&tree, user, open.iter().find(|site| site.1 == cluster).unwrap().0);
            assert!(
                sizes[cluster as usize] == r || open.iter().all(|site| distance(&tree, user, site.0) >= trip)
            );
        }
    }
}

#[test]
fn a_far_outlier_does_not_excuse_wide_clusters_elsewhere() {
    let near = Leg::new(&[1.0, 2.0, 3.0, 11.0, 12.0], &[2.0, 11.0]);
    let legs = vec![near, Leg::new(&[500.0, 900.0], &[700.0])];
    for (problem, costs) in
        [(Problem::Clustering, [2.0, 1.0, 400.0]), (Problem::Gathering, [1.0, 1.0, 200.0])]
    {
        let tree = Tree::new(
            Instance { problem, r: 2, legs: legs.clone() },
            vec![None, Some(Place { leg: 0, x: 5.0 })],
        );
        assert_eq!(checked(&tree, Budget::FIRST).cluster_costs, costs);
    }
}

#[test]
fn a_threshold_is_settled_on_its_true_side() {
    let mut random = Random::new(5);
    for _ in 0..400 {
        let tree = whole_tree(&mut random, 8, 8);
        let optimum = checked(&tree, Budget::FIRST).lower_bound;
        assert_thresholds_are_settled(&tree, optimum);
    }
}

#[test]
fn a_search_that_runs_out_of_memory_stops_between_true_bounds() {
    let (mut random, mut stopped) = (Random::new(6), 0);
    for _ in 0..200 {
        let tree = whole_tree(&mut random, 8, 8);
        let optimum = checked(&tree, Budget::FIRST).lower_bound;
        let search = Search::new(&tree.instance, &tree.forks);
        finish(search.run(None, Budget { bytes: 0, ..Budget::FIRST }));
        let found = search.solution().by_user().unwrap();
        tree.verify(&found).unwrap();
        assert!(found.lower_bound <= optimum && optimum <= found.value.unwrap());
        stopped += usize::from(found.status == Status::Stopped);
    }
    assert!(stopped > 0);
}

#[test]
fn a_reason_is_given_exactly_when_one_user_shows_it() {
    let mut seen = [0; 3];
    for tree in feasible_trees(7, 3000, 12, 6).filter(|tree| tree.spider().is_err()) {
        let (everyone, sites, r) =
            (users(&tree.instance), facilities(&tree.instance), tree.instance.r as usize);
        let optimum = checked(&tree, Budget::FIRST).lower_bound;
        for threshold in [optimum, optimum.next_down().max(0.0), optimum * 0.5] {
            let near = |a, b| distance(&tree, a, b) <= threshold;
            let within = |place| everyone.iter().filter(|&&user| near(user, place)).count();
            let stranded = |user| match tree.instance.problem {
                Problem::Clustering => within(user) < r,
                Problem::Gathering => sites.iter().all(|&site| !near(user, site) || within(site) < r),
            };
            let (kind, user) = match tree.simple_reason(threshold).unwrap() {
                Some(Reason::Lonely { user, within: stated }) if stated == within(user) => (0, user),
                Some(Reason::NoFacility { user, nearest }) if nearest > threshold => {
                    assert_eq!(
                        sites.iter().map(|&site| distance(&tree, user, site)).reduce(f64::min),
                        Some(nearest)
                    );
                    (1, user)
                }
                Some(Reason::QuietFacilities { user }) => (2, user),
                other => {
                    assert!(
                        other.is_none() && !everyone.iter().any(|&user| stranded(user)),
                        "{tree:?} {threshold}"
                    );
                    continue;
                }
            };
            assert!(
                threshold < optimum && everyone.contains(&user) && stranded(user),
                "{tree:?} {threshold}"
            );
            seen[kind] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count >= 50), "{seen:?}");
}

/// The greatest need of any user, from the definition.
fn greatest_need(tree: &Tree) -> f64 {
    let (everyone, r) = (users(&tree.instance), tree.instance.r as usize);
    let clustering = tree.instance.problem == Problem::Clustering;
    let depth = |place| distance(tree, place, Place { leg: 0, x: 0.0 });
    let trip = |site, user| {
        if clustering && depth(user) > depth(site) { f64::INFINITY } else { distance(tree, site, user) }
    };
    let radius = |site| {
        let mut trips: Vec<f64> = everyone.iter().map(|&user| trip(site, user)).collect();
        trips.sort_by(f64::total_cmp);
        trips[r - 1]
    };
    let sites = if clustering { everyone.clone() } else { facilities(&tree.instance) };
    let need = |&user: &Place| {
        sites.iter().map(|&site| trip(site, user).max(radius(site))).fold(f64::INFINITY, f64::min)
    };
    everyone.iter().map(need).fold(0.0, f64::max)
}

fn need_bound(tree: &Tree) -> f64 {
    let search = Search::new(&tree.instance, &tree.forks);
    finish(raise_to_greatest_need(&search.network, &search.progress));
    search.progress.lower()
}

/// The bounds that counting passes reach alone. The grouping goes through the checker.
fn counting_bounds(tree: &Tree) -> (f64, f64) {
    let search = Search::new(&tree.instance, &tree.forks);
    finish(search.narrow_by_counting(None, true));
    tree.verify(&search.solution().by_user().unwrap()).unwrap();
    search.progress.bounds()
}

#[test]
fn the_need_and_counting_bounds_hold_against_all_partitions() {
    let (mut need_falls_short, mut counting_falls_short) = (0, 0);
    for tree in feasible_trees(8, 12_000, 10, 7) {
        let (optimum, need, (lower, upper)) = (brute_force(&tree), need_bound(&tree), counting_bounds(&tree));
        assert_eq!(need, greatest_need(&tree), "{tree:?}");
        assert!(need <= lower && lower <= optimum && optimum <= upper, "{tree:?}");
        need_falls_short += usize::from(need < optimum);
        counting_falls_short += usize::from(lower < optimum);
    }
    assert!(
        counting_falls_short > 0 && 5 * counting_falls_short < need_falls_short,
        "{counting_falls_short} {need_falls_short}"
    );
}

#[test]
fn counting_agrees_with_profile_passes_on_trees_with_many_forks() {
    let mut random = Random::new(9);
    for round in 0..300 {
        let tree = whole_tree(&mut random, if round % 5 == 0 { 250 } else { 30 }, 3);
        let Search { network, progress, .. } = &Search::new(&tree.instance, &tree.forks);
        finish(narrow(&mut Profiles::new(network, progress, Budget::FIRST, false, false), progress, None));
        let (optimum, (lower, upper)) = (progress.upper(), counting_bounds(&tree));
        assert!(progress.lower() == optimum && lower <= optimum && optimum <= upper, "{tree:?}");
        assert_eq!(checked(&tree, Budget::FIRST).lower_bound, optimum, "{tree:?}");
        assert_thresholds_are_settled(&tree, optimum);
    }
}

#[test]
fn a_billion_users_have_the_same_optimum_and_clusters_by_their_stacks() {
    let mut random = Random::new(10);
    for round in 0..600 {
        let tree = whole_tree(&mut random, if round % 20 == 0 { 250 } else { 8 }, 4);
        let factor = (1_000_000_000 / tree.instance.user_count()) as usize;
        let mut large = Tree::new(multiplied(&tree.instance, factor), tree.forks.clone());
        let stacks: usize = tree.instance.legs.iter().map(|leg| leg.users.len()).sum();
        for (r, optimum) in [(large.instance.r, Some(checked(&tree, Budget::FIRST).lower_bound)), (2, None)] {
            large.instance.r = r;
            let solution = large.solve_stacks(Options::default()).unwrap();
            large.verify_stacks(&solution).unwrap();
            assert_eq!(solution.status, Status::Optimal);
            match optimum {
                Some(_) => assert_eq!(solution.value, optimum, "{tree:?}"),
                None => assert!(solution.cluster_sizes.len() <= 2 * stacks, "{tree:?}"),
            }
        }
    }
}

#[test]
#[ignore = "takes minutes: cargo test -- --ignored"]
fn many_more_random_trees() {
    for tree in feasible_trees(1_000_000, 200_000, 10, 8) {
        assert_every_room_finds(&tree, brute_force(&tree));
    }
}
