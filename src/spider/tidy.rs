//! Min-max has many optima and most look wrong. This turns a plan into one that a person would draw.
//! No step raises the cost.

use crate::search::builder::splits_stacks;
use crate::search::transfers::{Transfer, make_transfers};
use crate::spider::cost::Sites;
use crate::spider::line;
use crate::spider::plan::{Plan, Run, best_facility, cluster_cost};
use crate::spider::sorted::Spider;
use crate::support::sort::{Keyed, key, sort_keyed};
use crate::{Place, Problem};

/// A label below `count` for each user. In gathering the label is the facility's id, which merges the
/// clusters that chose the same one.
pub struct Labels {
    /// Runs that cover every leg, as `run_key` and label, sorted. Each starts where the one before ends.
    ends: Vec<Keyed>,
    pub count: usize,
}

/// Sorts runs leg by leg and outward.
fn run_key(leg: usize, to: usize) -> u64 {
    (leg as u64) << 32 | to as u64
}

fn leg_of(run_key: u64) -> usize {
    (run_key >> 32) as usize
}

impl Labels {
    /// The longest runs of one label, leg by leg and outward.
    pub fn runs(&self) -> impl Iterator<Item = (Run, usize)> + '_ {
        let mut run = Run { leg: 0, from: 0, to: 0 };
        self.ends.chunk_by(|a, b| a.1 == b.1 && leg_of(a.0) == leg_of(b.0)).map(move |same| {
            let (end, label) = same[same.len() - 1];
            let leg = leg_of(end);
            run = Run { leg, from: if leg == run.leg { run.to } else { 0 }, to: end as u32 as usize };
            (run, label as usize)
        })
    }
}

pub fn tidy(spider: &Spider, mut plan: Plan) -> Labels {
    let gathering = spider.problem == Problem::Gathering;
    let whole_stacks = gathering || !splits_stacks(spider.user_count(), spider.r);
    let mut labels = Labels { ends: Vec::new(), count: if gathering { spider.facilities.len() } else { 0 } };
    let mut add = |runs: &[Run]| {
        let label = if gathering { best_facility(spider, runs) } else { labels.count as u32 };
        labels.count += usize::from(!gathering);
        labels.ends.extend(runs.iter().map(|run| (run_key(run.leg, run.to), label)));
    };
    for runs in plan.shared.iter_mut().rev() {
        join_runs(runs);
        hand_back(spider, runs, &mut plan.cuts);
        split_large(spider, runs, whole_stacks, &mut add);
    }
    for (index, (leg, &cut)) in spider.legs.iter().zip(&plan.cuts).enumerate() {
        for users in line::split(&leg.x, &leg.sites, &leg.suffix, spider.r, cut) {
            split_large(
                spider,
                &[Run { leg: index, from: users.start, to: users.end }],
                whole_stacks,
                &mut add,
            );
        }
    }
    sort_keyed(&mut labels.ends);
    if gathering {
        move_to_nearer_facilities(spider, &mut labels);
    }
    labels
}

fn join_runs(runs: &mut Vec<Run>) {
    let keyed = |(run, index): (&Run, u32)| (run_key(run.leg, run.to), index);
    let mut order: Vec<Keyed> = runs.iter().zip(0..).map(keyed).collect();
    sort_keyed(&mut order);
    *runs = order.iter().map(|&(_, index)| runs[index as usize]).collect();
    runs.dedup_by(|next, run| {
        let adjacent = run.leg == next.leg && run.to == next.from;
        if adjacent {
            run.to = next.to;
        }
        adjacent
    });
}

/// Returns a cluster's spare users to their legs' single-leg parts, where they do no worse.
fn hand_back(spider: &Spider, runs: &mut Vec<Run>, cuts: &mut [usize]) {
    let cost = cluster_cost(spider, runs);
    let mut spare = runs.iter().map(Run::size).sum::<usize>() - spider.r;
    let outermost_first = |(run, index): (&Run, u32)| (!key(spider.legs[run.leg].x[run.to - 1]), index);
    let mut order: Vec<Keyed> = runs.iter().zip(0..).map(outermost_first).collect();
    sort_keyed(&mut order);
    for (_, index) in order {
        let run = &mut runs[index as usize];
        if run.to == cuts[run.leg] {
            let suffix = &spider.legs[run.leg].suffix;
            let bound = cost.max(suffix[run.to]);
            let mut smaller_cuts = suffix.steps(run.to - spare.min(run.size())..run.to);
            let cut = smaller_cuts
                .find(|(step, _)| suffix.values()[*step] <= bound)
                .map_or(run.to, |(_, cuts)| cuts.start);
            spare -= run.to - cut;
            run.to = cut;
            cuts[run.leg] = cut;
        }
    }
    runs.retain(|run| run.size() > 0);
}

/// Passes on the cluster in pieces of `r` to `2r - 1` users, keeping each leg's users together.
/// With `whole_stacks`, a piece whose users are all of one stack may be larger.
fn split_large(spider: &Spider, runs: &[Run], whole_stacks: bool, add: &mut dyn FnMut(&[Run])) {
    let r = spider.r;
    let mut left: usize = runs.iter().map(Run::size).sum();
    if left < 2 * r {
        return add(runs);
    }
    let (mut piece, mut size) = (Vec::new(), 0);
    for mut run in runs.iter().copied() {
        while left >= 2 * r && size + run.size() >= r {
            let x = &spider.legs[run.leg].x;
            let in_stack = run.to - x.start(x.step_at(run.to - 1)).max(run.from);
            let alone = if whole_stacks && size == 0 { in_stack } else { 0 };
            if alone == left {
                break;
            }
            let piece_size = alone.clamp(r, left - r);
            let from = run.to - (piece_size - size);
            piece.push(Run { from, ..run });
            add(&piece);
            piece.clear();
            run.to = from;
            size = 0;
            left -= piece_size;
        }
        if run.size() > 0 {
            size += run.size();
            piece.push(run);
        }
    }
    add(&piece);
}

fn move_to_nearer_facilities(spider: &Spider, labels: &mut Labels) {
    let mut sizes = vec![0; labels.count];
    labels.runs().for_each(|(run, label)| sizes[label] += run.size() as u32);
    let open: Vec<u32> = (0..labels.count as u32).filter(|&id| sizes[id as usize] > 0).collect();
    let (mut transfers, gains) = transfers(spider, labels, &open);
    let wanted: Vec<u32> = transfers.iter().map(|transfer| transfer.count).collect();
    make_transfers(&mut transfers, &gains, &mut sizes, spider.r as u32);

    // Those who move are the first of their step. Their new run cuts the old one in up to three.
    let mut moves =
        transfers.iter().zip(wanted).filter(|(transfer, wanted)| transfer.count < *wanted).peekable();
    let mut ends = Vec::new();
    for (mut run, label) in labels.runs() {
        let within = |&(Transfer { who, .. }, _): &(&Transfer, u32)| {
            who.0 as usize == run.leg && (who.1 as usize) < run.to
        };
        while let Some((transfer, wanted)) = moves.next_if(within) {
            let first = transfer.who.1 as usize;
            ends.extend((first > run.from).then_some((run_key(run.leg, first), label as u32)));
            run.from = first + (wanted - transfer.count) as usize;
            ends.push((run_key(run.leg, run.from), transfer.to));
        }
        ends.extend((run.to > run.from).then_some((run_key(run.leg, run.to), label as u32)));
    }
    labels.ends = ends;
}

/// The users who have a nearer open facility, by leg and first rank, and how much nearer it is.
fn transfers(spider: &Spider, labels: &Labels, open: &[u32]) -> (Vec<Transfer>, Vec<f64>) {
    let places: Vec<Place> = open.iter().map(|&id| spider.facilities[id as usize]).collect();
    let sites_by_leg = Sites::for_each_leg(&places, spider.legs.len());
    let (mut transfers, mut gains, mut at) = (Vec::new(), Vec::new(), 0);
    for (Run { leg, from, to }, label) in labels.runs() {
        let (sites, positions) = (&sites_by_leg[leg], &spider.legs[leg].x);
        if from == 0 {
            at = 0;
        }
        for (step, users) in positions.steps(from..to) {
            let x = positions.values()[step];
            while at + 1 < sites.y.len() && sites.y[at + 1] - x <= x - sites.y[at] {
                at += 1;
            }
            let gain = Place { leg, x }.distance(spider.facilities[label]) - (sites.y[at] - x).abs();
            if gain > 0.0 {
                gains.push(gain);
                transfers.push(Transfer {
                    who: (leg as u32, users.start as u32),
                    count: users.len() as u32,
                    from: label as u32,
                    to: open[sites.id[at] as usize],
                });
            }
        }
    }
    (transfers, gains)
}

#[cfg(test)]
mod tests {
    use crate::search::builder::splits_stacks;
    use crate::spider::closing::Tuning;
    use crate::support::random::Random;
    use crate::testing::{checked, distance, facilities, random_instance, random_population, users};
    use crate::{Instance, Leg, Options, Problem, Solution, Tree};

    fn answer(instance: &Instance) -> Solution {
        checked(instance, Options::default(), Tuning::default())
    }

    #[test]
    fn answers_are_repeatable_with_no_large_cluster_and_no_user_left_who_could_move_nearer() {
        let mut random = Random::new(21);
        for round in 0..3200 {
            let instance = if round < 3000 {
                random_instance(&mut random, 60, 6)
            } else {
                random_population(&mut random, 30, 6, 300)
            };
            if !splits_stacks(instance.user_count() as usize, instance.r as usize) {
                continue;
            }
            let solution = answer(&instance);
            assert_eq!(solution, answer(&instance));
            let (r, sizes) = (instance.r as u32, &solution.cluster_sizes);
            if instance.problem == Problem::Clustering || solution.value.is_none() {
                assert!(sizes.iter().all(|&size| size < 2 * r));
                continue;
            }
            let mut open: Vec<_> =
                facilities(&instance).into_iter().zip(&solution.assignment.facilities).collect();
            open.retain(|facility| *facility.1 >= 0);
            open.sort_by_key(|facility| facility.1);
            for (user, &cluster) in users(&instance).into_iter().zip(&solution.assignment.users) {
                let trip = distance(user, open[cluster as usize].0);
                assert!(
                    sizes[cluster as usize] == r || open.iter().all(|other| distance(user, other.0) >= trip)
                );
            }
        }
    }

    #[test]
    fn a_population_gets_few_clusters_and_only_one_stack_can_make_a_large_one() {
        let mut random = Random::new(22);
        for _ in 0..1000 {
            let mut instance = random_population(&mut random, 30, 5, 30_000_000);
            let most_r = [3, 1000, 1_000_000][random.below(3)];
            instance.r = 1 + random.below(most_r) as u64;
            instance.problem = Problem::Clustering;
            let tree = Tree::from(instance);
            let solution = tree.solve_stacks(Options::default()).unwrap();
            assert_eq!(tree.verify_stacks(&solution), Ok(()));
            let Solution { cluster_sizes, assignment, .. } = solution;
            assert!(cluster_sizes.len() <= 1000.max(3 * tree.instance.stack_count()));
            for (cluster, &size) in (0..).zip(&cluster_sizes) {
                let stacks = assignment.clusters.iter().filter(|&&other| other == cluster).count();
                assert!(u64::from(size) < 2 * tree.instance.r || stacks == 1, "{tree:?}");
            }
        }
    }

    #[test]
    fn a_far_outlier_does_not_excuse_wide_clusters_elsewhere() {
        let near = [1.0, 2.0, 3.0, 11.0, 12.0];
        let legs = vec![Leg::new(&[&near[..], &[500.0, 900.0]].concat(), &[]), Leg::new(&near, &[])];
        let solution = answer(&Instance { problem: Problem::Clustering, r: 2, legs });
        assert_eq!(solution.cluster_costs, [2.0, 1.0, 400.0, 2.0, 1.0]);
    }
}
