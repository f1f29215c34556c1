use super::Tuning;
use crate::random::Random;
use crate::testing::{brute_force, checked, random_instance, solved};
use crate::{Algorithm, Instance, Leg, Options, Problem, Stack};

/// Each way of deciding a threshold alone, each shortcut alone, and the shipped mix.
fn paths() -> [Tuning; 8] {
    let shipped = Tuning::default();
    let branching = Tuning {
        sweep_at_once: 0,
        sweep_at_most: 0,
        leg_bound: false,
        greedy: false,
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
        for threshold in
            [optimum, optimum + 3.0, (optimum - 0.5).max(0.0)].into_iter().filter(|t| t.is_finite())
        {
            let found = checked(
                &instance,
                Options { threshold: Some(threshold), ..Options::default() },
                Tuning::default(),
            );
            assert!(found.lower_bound <= optimum);
            assert!(if threshold < optimum {
                found.lower_bound > threshold
            } else {
                found.value.unwrap() <= threshold
            });
        }
    }
}

#[test]
#[ignore = "takes minutes: cargo test -- --ignored"]
fn a_million_random_instances() {
    let mut random = Random::new(1_000_000);
    for round in 0..1_000_000 {
        let instance = match round % 4 {
            0 => random_instance(&mut random, 50, 7),
            1 => contested_instance(&mut random, 8),
            _ => random_instance(&mut random, 9, 6),
        };
        let optimum = solved(&instance, Algorithm::Dp);
        assert!(instance.user_count() > 9 || brute_force(&instance) == optimum, "{instance:?}");
        assert_every_path_finds(&instance, optimum);
    }
}
