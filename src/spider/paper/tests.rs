use std::collections::{BTreeMap, BTreeSet};

use super::choices::choose;
use super::enumerate::{Census, count_families, try_families};
use super::filling::filling;
use super::trace::Step;
use super::{State, Walk};
use crate::search::pace::finish;
use crate::search::progress::Progress;
use crate::spider::sorted::Spider;
use crate::support::random::Random;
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
        let tried = finish(try_families(&walk, &Progress::start(&spider)));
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

/// What listing every path of Algorithm 1 finds. A cell is a row, the legs in S, and j.
#[derive(Default)]
struct Listing {
    /// The least cost of the paths to each cell, and their number.
    cells: BTreeMap<(usize, Vec<usize>, usize), (f64, f64)>,
    moves_on_paths: usize,
    moves_on_states: BTreeSet<String>,
}

impl Listing {
    fn of(walk: &Walk) -> Self {
        let mut listing = Self::default();
        listing.follow(walk, 0, walk.start(), 0.0);
        listing
    }

    fn follow(&mut self, walk: &Walk, row: usize, state: State, paid: f64) {
        if row == walk.users.len() {
            return;
        }
        walk.for_each_move(row, state, &mut |step| {
            let (after, price) = walk.apply(row, state, step);
            let legs =
                (0..walk.legs.len()).filter(|bit| after.legs >> bit & 1 == 1).map(|bit| walk.legs[bit]);
            let cell = self.cells.entry((row, legs.collect(), after.ball)).or_insert((f64::INFINITY, 0.0));
            *cell = (cell.0.min(paid.max(price)), cell.1 + 1.0);
            self.moves_on_paths += 1;
            self.moves_on_states.insert(format!("{row} {state:?} {step:?}"));
            self.follow(walk, row + 1, after, paid.max(price));
        });
    }
}

fn cell_of(step: &Step) -> (usize, Vec<usize>, usize) {
    (step.row, step.legs.clone(), step.ball)
}

fn peopled(seed: u64, count: usize) -> Vec<Instance> {
    let mut random = Random::new(seed);
    let instances = (0..count).map(|_| random_instance(&mut random, 9, 4));
    instances.filter(|instance| instance.user_count() > 0 && instance.infeasibility().is_none()).collect()
}

#[test]
fn each_cell_is_filled_once_with_the_best_of_algorithm_1s_paths_to_it() {
    let mut contests = 0;
    for instance in peopled(14, 600) {
        let mut listed = Listing::of(&Walk::new(&Spider::new(&instance))).cells;
        listed.retain(|_, (cost, _)| cost.is_finite());
        let start = filling(&instance, 0).unwrap();
        let mut contest = start.next_contest;
        for step in 1..*start.starts.last().unwrap() {
            let shown = filling(&instance, step).unwrap();
            let ends: Vec<&Step> = shown.ways.iter().map(|way| way.last().unwrap()).collect();
            let row = ends[0].row;
            let cells_of = |index| &shown.rows.iter().find(|row| row.index == index).unwrap().cells;
            let cell = &cells_of(row + 1)[step - shown.starts[row]];
            let place = (row, cell.legs.clone(), cell.ball);
            assert_eq!(listed.remove(&place), Some((cell.cost, shown.paths)), "{instance:?}");
            assert!(ends.iter().all(|end| cell_of(end) == place));
            assert!(ends[0].cost == cell.cost && ends.is_sorted_by_key(|end| end.cost));
            for from in shown.ways.iter().filter_map(|way| way.iter().nth_back(1)) {
                let source = (&from.legs, from.ball, from.cost);
                assert!(cells_of(row).iter().any(|old| (&old.legs, old.ball, old.cost) == source));
            }
            assert_eq!(shown.offers > 1, contest == Some(step));
            contests += usize::from(shown.offers > 1);
            contest = shown.next_contest;
        }
        assert!(listed.is_empty());
        let end = filling(&instance, usize::MAX).unwrap();
        assert_eq!(
            end.clusters.iter().map(|cluster| cluster.cost).fold(0.0, f64::max),
            brute_force(&instance)
        );
    }
    assert!(contests > 500, "{contests}");
}

#[test]
fn the_census_counts_the_moves_that_listing_every_path_makes() {
    for instance in peopled(15, 250) {
        let spider = Spider::new(&instance);
        let walk = Walk::new(&spider);
        let listing = Listing::of(&walk);
        let census = Census::take(&walk, walk.users.len(), f64::INFINITY);
        assert_eq!(census.moves_on_paths, listing.moves_on_paths as f64);
        assert_eq!(census.moves_on_states, listing.moves_on_states.len() as f64);
    }
}

#[test]
fn a_choices_finish_is_the_best_of_its_options_and_best_choices_reach_it() {
    let mut random = Random::new(16);
    let mut rivals = 0;
    for instance in peopled(17, 1200) {
        let mut choices = Vec::new();
        assert_eq!(choose(&instance, &[], 0).unwrap().finish, brute_force(&instance));
        loop {
            let turn = choose(&instance, &choices, 0).unwrap();
            if let Some(rival) = turn.rival.last() {
                assert_eq!(cell_of(rival), cell_of(turn.path.last().unwrap()));
                assert_ne!(format!("{:?}", turn.rival), format!("{:?}", turn.path));
                rivals += 1;
            }
            let taken = turn.offered.iter().zip(&turn.choices).map(|(options, &choice)| &options[choice]);
            let made = turn.path.iter().filter(|step| step.kind != "skip");
            assert!(
                taken.map(|step| (cell_of(step), step.cost)).eq(made.map(|step| (cell_of(step), step.cost)))
            );
            let end = choose(&instance, &choices, usize::MAX).unwrap();
            assert_eq!(
                end.clusters.iter().map(|cluster| cluster.cost).reduce(f64::max).unwrap_or(f64::INFINITY),
                turn.finish
            );
            let after =
                |option: usize| choose(&instance, &[&choices[..], &[option as u32]].concat(), 0).unwrap();
            assert_eq!(after(turn.options.len()).choices, turn.choices);
            if turn.options.is_empty() {
                break;
            }
            let finishes = (0..turn.options.len()).map(|option| after(option).finish);
            assert_eq!(finishes.fold(f64::INFINITY, f64::min), turn.finish);
            choices.push(random.below(turn.options.len()) as u32);
        }
    }
    assert!(rivals > 50, "{rivals}");
}
