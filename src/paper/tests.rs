use super::Walk;
use super::enumerate::{count_families, try_families};
use crate::pace::{Progress, finish};
use crate::random::Random;
use crate::spider::Spider;
use crate::testing::{brute_force, random_instance, solved};
use crate::{Algorithm, Error, Instance, Leg, Options, Problem, solve};

#[test]
fn both_algorithms_agree_with_all_partitions() {
    let mut random = Random::new(11);
    for _ in 0..5000 {
        let instance = random_instance(&mut random, 10, 5);
        let optimum = brute_force(&instance);
        assert_eq!(solved(&instance, Algorithm::Dp), optimum, "{instance:?}");
        assert_eq!(solved(&instance, Algorithm::Enumerate), optimum, "{instance:?}");
    }
}

#[test]
fn the_cut_off_loses_nothing() {
    let mut random = Random::new(12);
    let mut cut = 0;
    for _ in 0..400 {
        let instance = Instance { r: 2, ..random_instance(&mut random, 13, 2) };
        cut += usize::from(instance.legs.iter().any(|leg| leg.positions().count() > 3 * instance.legs.len()));
        assert_eq!(solved(&instance, Algorithm::Dp), brute_force(&instance), "{instance:?}");
    }
    assert!(cut > 100);
}

#[test]
fn the_family_count_is_the_number_that_algorithm_1_tries() {
    let mut random = Random::new(13);
    let instances = (0..500).map(|_| random_instance(&mut random, 12, 4));
    for instance in instances.filter(|instance| instance.infeasibility().is_none()) {
        let spider = Spider::new(&instance);
        let walk = Walk::new(&spider);
        let tried = finish(try_families(&walk, &Progress::new(&spider)));
        assert_eq!(count_families(&walk, f64::INFINITY), Some(tried as f64));
    }
}

#[test]
fn too_much_work_is_refused_before_it_starts() {
    let leg = Leg::new(&(1..=20).map(f64::from).collect::<Vec<_>>(), &[]);
    for (algorithm, legs) in
        [(Algorithm::Dp, 20), (Algorithm::Dp, 200), (Algorithm::Enumerate, 8), (Algorithm::Enumerate, 200)]
    {
        let instance = Instance { problem: Problem::Clustering, r: 5, legs: vec![leg.clone(); legs] };
        assert!(matches!(
            solve(&instance, Options { algorithm, ..Options::default() }),
            Err(Error::TooLarge(_))
        ));
    }
}
