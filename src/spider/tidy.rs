//! Min-max has many optima and most look wrong. This turns a plan into one that a person would draw.
//! No step raises the cost.

use crate::search::transfers::{Transfer, make_transfers};
use crate::spider::cost::Sites;
use crate::spider::line;
use crate::spider::plan::{Plan, Run, best_facility, cluster_cost};
use crate::spider::sorted::Spider;
use crate::support::sort::{Keyed, key, sort_keyed};
use crate::{Place, Problem};

/// A label below `count` for each user, in sorted order. In gathering the label is the facility's id,
/// which merges the clusters that chose the same one.
pub struct Labels {
    legs: Vec<Vec<u32>>,
    pub count: usize,
}

impl Labels {
    /// The longest runs of one label, leg by leg and outward.
    pub fn runs(&self) -> impl Iterator<Item = (Run, usize)> + '_ {
        self.legs.iter().enumerate().flat_map(|(leg, labels)| {
            let mut to = 0;
            labels.chunk_by(|a, b| a == b).map(move |same| {
                to += same.len();
                (Run { leg, from: to - same.len(), to }, same[0] as usize)
            })
        })
    }
}

pub fn tidy(spider: &Spider, mut plan: Plan) -> Labels {
    let gathering = spider.problem == Problem::Gathering;
    let legs = spider.legs.iter().map(|leg| vec![0; leg.x.len()]).collect();
    let mut labels = Labels { legs, count: if gathering { spider.facilities.len() } else { 0 } };
    let mut add = |runs: &[Run]| {
        let label = if gathering { best_facility(spider, runs) } else { labels.count as u32 };
        labels.count += usize::from(!gathering);
        runs.iter().for_each(|run| labels.legs[run.leg][run.from..run.to].fill(label));
    };
    for runs in plan.shared.iter_mut().rev() {
        join_runs(runs);
        hand_back(spider, runs, &mut plan.cuts);
        split_large(runs, spider.r, &mut add);
    }
    for (index, (leg, &cut)) in spider.legs.iter().zip(&plan.cuts).enumerate() {
        for users in line::split(&leg.x, &leg.sites, &leg.suffix, spider.r, cut) {
            add(&[Run { leg: index, from: users.start, to: users.end }]);
        }
    }
    if gathering {
        move_to_nearer_facilities(spider, &mut labels);
    }
    labels
}

fn join_runs(runs: &mut Vec<Run>) {
    let keyed = |(run, index): (&Run, u32)| (((run.leg as u64) << 32) | run.from as u64, index);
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
            let mut smaller_cuts = run.to - spare.min(run.size())..run.to;
            let cut = smaller_cuts.find(|&cut| suffix[cut] <= cost.max(suffix[run.to])).unwrap_or(run.to);
            spare -= run.to - cut;
            run.to = cut;
            cuts[run.leg] = cut;
        }
    }
    runs.retain(|run| run.size() > 0);
}

/// Passes on the cluster in pieces of `r` to `2r - 1` users, keeping each leg's users together.
fn split_large(runs: &[Run], r: usize, add: &mut dyn FnMut(&[Run])) {
    let mut left: usize = runs.iter().map(Run::size).sum();
    let (mut piece, mut size) = (Vec::new(), 0);
    for mut run in runs.iter().copied() {
        while left >= 2 * r && size + run.size() >= r {
            let from = run.to - (r - size);
            piece.push(Run { from, ..run });
            add(&piece);
            piece.clear();
            run.to = from;
            size = 0;
            left -= r;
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
    make_transfers(&mut transfers, &gains, &mut sizes, spider.r as u32);
    for &Transfer { who: (leg, index), to, .. } in transfers.iter().filter(|transfer| transfer.count == 0) {
        labels.legs[leg as usize][index as usize] = to;
    }
}

/// Each user who has a nearer open facility, and how much nearer it is.
fn transfers(spider: &Spider, labels: &Labels, open: &[u32]) -> (Vec<Transfer>, Vec<f64>) {
    let places: Vec<Place> = open.iter().map(|&id| spider.facilities[id as usize]).collect();
    let (mut transfers, mut gains) = (Vec::new(), Vec::new());
    for (leg, sites) in Sites::for_each_leg(&places, spider.legs.len()).iter().enumerate() {
        let mut at = 0;
        for (index, (&x, &from)) in spider.legs[leg].x.iter().zip(&labels.legs[leg]).enumerate() {
            while at + 1 < sites.y.len() && sites.y[at + 1] - x <= x - sites.y[at] {
                at += 1;
            }
            let gain = Place { leg, x }.distance(spider.facilities[from as usize]) - (sites.y[at] - x).abs();
            if gain > 0.0 {
                gains.push(gain);
                transfers.push(Transfer {
                    who: (leg as u32, index as u32),
                    count: 1,
                    from,
                    to: open[sites.id[at] as usize],
                });
            }
        }
    }
    (transfers, gains)
}

#[cfg(test)]
mod tests {
    use crate::spider::closing::Tuning;
    use crate::support::random::Random;
    use crate::testing::{checked, distance, facilities, random_instance, users};
    use crate::{Instance, Leg, Options, Problem, Solution};

    fn answer(instance: &Instance) -> Solution {
        checked(instance, Options::default(), Tuning::default())
    }

    #[test]
    fn answers_are_repeatable_with_no_large_cluster_and_no_user_left_who_could_move_nearer() {
        let mut random = Random::new(21);
        for _ in 0..3000 {
            let instance = random_instance(&mut random, 60, 6);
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
    fn a_far_outlier_does_not_excuse_wide_clusters_elsewhere() {
        let near = [1.0, 2.0, 3.0, 11.0, 12.0];
        let legs = vec![Leg::new(&[&near[..], &[500.0, 900.0]].concat(), &[]), Leg::new(&near, &[])];
        let solution = answer(&Instance { problem: Problem::Clustering, r: 2, legs });
        assert_eq!(solution.cluster_costs, [2.0, 1.0, 400.0, 2.0, 1.0]);
    }
}
