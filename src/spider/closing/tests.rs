use super::decide::decide;
use super::events::Events;
use super::inner::Inner;
use super::schedule::{Choice, Schedule};
use super::{Tuning, Verdict, branch};
use crate::hardness::{Arrears, SpiderReduction};
use crate::search::pace::{Pace, finish};
use crate::search::threshold::Threshold;
use crate::spider::sorted::Spider;
use crate::support::random::Random;
use crate::testing::{
    assert_thresholds_are_settled, brute_force, checked, multiplied, random_instance, solved,
};
use crate::{Algorithm, Instance, Leg, MAX_USERS, Options, Problem, Stack, StackSolver, Tree, simple_reason};

/// The example in this module's documentation.
#[test]
fn the_worked_threshold() {
    let legs = vec![Leg::new(&[7.0, 8.0], &[]), Leg::new(&[1.0, 4.0, 20.0, 21.0, 22.0], &[])];
    let spider = Spider::new(&Instance { problem: Problem::Clustering, r: 3, legs });
    let inner = Inner::new(&spider);
    assert_eq!(inner.positions, [1.0, 4.0, 7.0, 8.0, 20.0, 21.0, 22.0]);
    for (limit, demand_time, feasible) in [(10.0, 1, false), (12.0, 2, true)] {
        let events = Events::at(&spider, &inner, &Threshold::new(limit));
        let of =
            |leg| events.of(leg).iter().map(|e| (e.cut, e.demand, e.time, e.balance)).collect::<Vec<_>>();
        assert_eq!((events.hub, of(0), of(1)), (2, vec![(2, true, demand_time, -1)], vec![(2, false, 2, 2)]));
        let verdict = finish(decide(&inner, &events, &Pace::default(), u64::MAX, Tuning::default()));
        assert_eq!(matches!(verdict, Verdict::Yes(_)), feasible);
    }
}

/// Each way of deciding a threshold alone, each shortcut alone, and the shipped mix.
fn paths() -> [Tuning; 9] {
    let shipped = Tuning::default();
    let branching = Tuning {
        sweep_at_once: 0,
        sweep_at_most: 0,
        leg_bound: false,
        greedy: false,
        prices_after: u64::MAX,
        memory: 0,
        compact_above: usize::MAX,
        ..shipped
    };
    [
        shipped,
        Tuning { sweep_at_once: usize::MAX, ..branching },
        branching,
        Tuning { leg_bound: true, ..branching },
        Tuning { greedy: true, ..branching },
        Tuning { prices_after: 0, ..branching },
        Tuning { memory: 2000, ..branching },
        Tuning { compact_above: 0, ..branching },
        // Starved of budget, so that thresholds stay undecided and the sweep takes over.
        Tuning { first_budget: 1, sweep_at_most: 12, ..branching },
    ]
}

fn assert_every_path_finds(instance: &Instance, optimum: f64) {
    for tuning in paths() {
        assert_eq!(
            checked(instance, Options::default(), tuning).lower_bound,
            optimum,
            "{instance:?} {tuning:?}"
        );
    }
}

/// Legs with a far cluster and several inner stacks compete for scarce users near the centre.
fn contested_instance(random: &mut Random, most_legs: usize) -> Instance {
    let r = 2 + random.below(7);
    let stack = |x: usize, count: usize| Stack { x: x as f64, count: count as u32 };
    let mut legs = vec![Leg::default(); 2 + random.below(most_legs - 1)];
    for leg in &mut legs {
        if random.below(4) > 0 {
            leg.users.push(stack(55 + random.below(15), r));
            (0..1 + random.below(4))
                .for_each(|_| leg.users.push(stack(18 + random.below(20), 1 + random.below(r / 2))));
            leg.facilities = vec![random.below(20) as f64, (50 + random.below(10)) as f64];
        } else {
            (0..2 + random.below(6))
                .for_each(|_| leg.users.push(stack(random.below(22), 1 + random.below(r / 2))));
        }
    }
    Instance { problem: [Problem::Clustering, Problem::Gathering][random.below(2)], r: r as u64, legs }
}

/// A reduced arrears instance close to a number partition, which pruning alone cannot settle.
/// Each bundle of short legs becomes one stack, which keeps the legs few enough for `dp`.
fn knapsack_instance(random: &mut Random, duties: usize) -> Instance {
    let amounts: Vec<u128> = (0..duties).map(|_| 1 + random.below(4) as u128).collect();
    let total: u128 = amounts.iter().sum();
    let early = total / 2 + random.below(2) as u128;
    let arrears = Arrears {
        duties: amounts.iter().map(|&amount| vec![(1, 2 * amount), (2, 4 * amount)]).collect(),
        budgets: vec![(1, early), (2, 4 * total - early)],
    };
    let mut instance = SpiderReduction::new(&arrears).unwrap().instance().unwrap();
    let users = instance.legs.drain(duties..).flat_map(|leg| leg.users).collect();
    instance.legs.push(Leg { users, facilities: Vec::new() });
    instance
}

#[test]
fn every_path_agrees_with_dp_where_branching_is_needed() {
    let mut random = Random::new(8);
    for round in 0..40 {
        let instance = knapsack_instance(&mut random, 3 + round % 3);
        assert_every_path_finds(&instance, solved(&instance, Algorithm::Dp));
    }
    for _ in 0..100 {
        let instance = knapsack_instance(&mut random, 12);
        assert_every_path_finds(&instance, solved(&instance, Algorithm::Auto));
    }
}

/// Up to the limit on users, where any sum that could overflow does.
#[test]
fn multiplying_all_counts_and_r_changes_no_optimum_on_any_path() {
    let mut random = Random::new(31);
    for round in 0..900 {
        let instance = match round % 9 {
            0 => knapsack_instance(&mut random, 6),
            1..5 => contested_instance(&mut random, 9),
            _ => random_instance(&mut random, 25, 8),
        };
        let most = MAX_USERS / instance.user_count().max(1) as usize;
        let factor = if round % 2 == 0 { most } else { 1 + random.below(most) };
        let (tree, optimum) = (Tree::from(multiplied(&instance, factor)), solved(&instance, Algorithm::Auto));
        for tuning in paths() {
            let mut solver = StackSolver::start(&tree.instance, &[], Options::default(), tuning).unwrap();
            while !solver.advance() {}
            let solution = solver.solution();
            assert_eq!(
                (tree.verify_stacks(&solution), solution.lower_bound),
                (Ok(()), optimum),
                "{tree:?} {tuning:?}"
            );
        }
        for threshold in [optimum, optimum * 0.9].into_iter().filter(|threshold| threshold.is_finite()) {
            let has_reason = |instance| simple_reason(instance, threshold).unwrap().is_some();
            assert_eq!(has_reason(&tree.instance), has_reason(&instance), "{tree:?}");
        }
    }
}

/// Random legs against a base supply that one random pick meets exactly, less one unit at one slot.
#[test]
fn branching_agrees_with_trying_every_pick_on_tight_schedules() {
    let (mut random, mut solvable) = (Random::new(9), 0);
    for _ in 0..1500 {
        let (slots, count) = (2 + random.below(5), 3 + random.below(5));
        let leg = |_| {
            let mut level = 0;
            let levels: Vec<i64> =
                (0..=slots).map(|_| (level += random.below(5) as i64 / 3, level).1).collect();
            let mut at = [0; 3].map(|_| random.below(slots + 1) as u32);
            at.sort();
            let weight = 1 + random.below(4) as i64;
            let choice =
                |id: u32| Choice { slot: at[id as usize], balance: -weight * (2 + i64::from(id)), id };
            (levels, [0, 1, 2].map(choice))
        };
        let legs: Vec<_> = (0..count).map(leg).collect();
        let supply = |picks: &[u32], slot: usize| -> i64 {
            let chosen =
                legs.iter().zip(picks).map(|((levels, choices), &pick)| (levels, choices[pick as usize]));
            chosen
                .map(
                    |(levels, choice)| {
                        if slot < choice.slot as usize { levels[slot] } else { choice.balance }
                    },
                )
                .sum()
        };
        let picks_of = |code: usize| {
            (0..count as u32).map(|leg| (code / 3usize.pow(leg) % 3) as u32).collect::<Vec<_>>()
        };
        let all_picks = || (0..3usize.pow(count as u32)).map(picks_of);
        let worth = |picks: &Vec<u32>| (0..slots).map(|slot| supply(picks, slot)).sum::<i64>();
        let planted = all_picks().step_by(1 + random.below(9)).max_by_key(worth).unwrap();
        let mut base: Vec<i64> = (0..slots).map(|slot| -supply(&planted, slot)).collect();
        base[random.below(slots)] -= 1;
        base[random.below(slots)] += random.below(3) as i64;
        let works = |picks: &[u32]| (0..slots).all(|slot| base[slot] + supply(picks, slot) >= 0);
        let expected = all_picks().any(|picks| works(&picks));
        solvable += usize::from(expected);
        for tuning in paths() {
            let mut schedule = Schedule::new(slots, count);
            for (slot, &amount) in (0..).zip(&base) {
                schedule.supply(slot, amount);
                schedule.supply(slot + 1, -amount);
            }
            for (index, (levels, choices)) in legs.iter().enumerate() {
                schedule.add(index, choices, (0..).zip(levels.iter().copied()));
            }
            match finish(branch::solve(schedule, &Pace::default(), u64::MAX, tuning)) {
                Verdict::Yes(picks) => assert!(works(&picks)),
                verdict => {
                    assert!(matches!(verdict, Verdict::No) && !expected, "{legs:?} {base:?} {tuning:?}")
                }
            }
        }
    }
    assert!((300..1200).contains(&solvable), "{solvable}");
}

#[test]
fn every_path_agrees_with_all_partitions() {
    let mut random = Random::new(1);
    for _ in 0..6000 {
        let instance = random_instance(&mut random, 10, 6);
        assert_every_path_finds(&instance, brute_force(&instance));
    }
}

#[test]
fn every_path_agrees_with_dp() {
    let mut random = Random::new(2);
    for _ in 0..2000 {
        for instance in [random_instance(&mut random, 60, 8), contested_instance(&mut random, 9)] {
            assert_every_path_finds(&instance, solved(&instance, Algorithm::Dp));
        }
    }
}

#[test]
fn branching_agrees_with_the_sweep_on_more_legs_than_a_block_of_its_table() {
    let mut random = Random::new(3);
    for _ in 0..300 {
        let instance = contested_instance(&mut random, 17);
        assert_every_path_finds(&instance, solved(&instance, Algorithm::Auto));
    }
}

#[test]
fn a_threshold_is_settled_on_its_true_side() {
    let mut random = Random::new(4);
    for _ in 0..1000 {
        let instance = contested_instance(&mut random, 7);
        let optimum = solved(&instance, Algorithm::Dp);
        assert_thresholds_are_settled(&instance.into(), optimum);
    }
}

#[test]
#[ignore = "takes minutes: cargo test -- --ignored"]
fn a_million_random_instances() {
    let mut random = Random::new(1_000_000);
    for round in 0..1_000_000 {
        let instance = match round % 4 {
            0 if round % 1000 == 0 => knapsack_instance(&mut random, 4),
            0 => random_instance(&mut random, 50, 7),
            1 => contested_instance(&mut random, 8),
            _ => random_instance(&mut random, 9, 6),
        };
        let optimum = solved(&instance, Algorithm::Dp);
        assert!(instance.user_count() > 9 || brute_force(&instance) == optimum, "{instance:?}");
        assert_every_path_finds(&instance, optimum);
    }
}
