//! Reads the solution off a tidy grouping.

use super::sorted::Spider;
use super::tidy::Labels;
use crate::search::builder::SolutionBuilder;
use crate::{Place, Problem, Shares, Solution};

/// Numbers the clusters leg by leg from the centre outward, and measures them.
pub fn solution(spider: &Spider, labels: &Labels, lower_bound: f64) -> Solution<Shares> {
    let gathering = spider.problem == Problem::Gathering;
    let mut builder = SolutionBuilder::new(spider.user_count(), spider.stack_count, spider.facilities.len());
    let mut number_of = vec![None; labels.count];
    let mut extents = Vec::new();
    for (run, label) in labels.runs() {
        let leg = &spider.legs[run.leg];
        let [near, far] = [run.from, run.to - 1].map(|index| Place { leg: run.leg, x: leg.x[index] });
        let cluster = *number_of[label].get_or_insert_with(|| {
            extents.push(Extent { near, far, earlier: None });
            builder.add_cluster(gathering.then_some(label))
        });
        if builder.has_only_single_users() {
            builder.add_single_users(cluster, &leg.stacks[run.from..run.to]);
        } else {
            for (step, users) in leg.x.steps(run.from..run.to) {
                builder.add_users(cluster, leg.stacks[step] as usize, users.len() as u32);
            }
        }
        let (from, to) = if gathering {
            let facility = spider.facilities[label];
            (if near.distance(facility) > far.distance(facility) { near } else { far }, facility)
        } else {
            (extents[cluster].widen(near, far), far)
        };
        builder.add_distance(cluster, from, to, from.distance(to));
    }
    builder.finish(lower_bound)
}

/// What a cluster's diameter depends on, when its runs arrive leg by leg and outward.
struct Extent {
    /// Its nearest and farthest users on the latest leg.
    near: Place,
    far: Place,
    /// Its farthest user on the legs before.
    earlier: Option<Place>,
}

impl Extent {
    /// Takes in a run's ends and returns the user farthest from the outer one.
    fn widen(&mut self, near: Place, far: Place) -> Place {
        if near.leg != self.near.leg {
            self.earlier = self.earlier.filter(|earlier| earlier.x >= self.far.x).or(Some(self.far));
            self.near = near;
        }
        self.far = far;
        self.earlier.unwrap_or(self.near)
    }
}
