//! The need bound. A user's *need* is the least threshold at which some site reaches it and r users in all.
//! No grouping costs less than the greatest need, and often the optimum is just that.

use std::ops::ControlFlow;

use super::ball::{Ball, Kind};
use super::bisection::Bisection;
use super::cluster::Cluster;
use super::network::{Network, Spot};
use crate::Problem;
use crate::search::progress::Progress;
use crate::search::threshold::Threshold;

/// The work allowed for each point, which comes to about one pass. What is proven by then still holds.
const WORK_PER_POINT: usize = 100;
/// And for any tree, however small.
const LEAST_WORK: usize = 20_000;

/// Raises the lower bound to the greatest need. Most users cost one distance, to the site of the one before.
pub async fn raise_to_greatest_need(network: &Network, progress: &Progress<Vec<Cluster>>) {
    let mut needs = Needs { network, work: 0 };
    let allowed = LEAST_WORK + WORK_PER_POINT * (network.users.len() + network.facilities.len());
    let mut site = None;
    for user in network.users.iter().map(|user| user.spot) {
        if site.is_some_and(|site| needs.reaches(site, user, &Threshold::new(progress.lower()))) {
            continue;
        }
        let before = needs.work;
        let mut bisection = Bisection::new(progress.bounds());
        while let Some(threshold) = bisection.next() {
            let found = needs.busy_site(user, &threshold, allowed);
            if needs.work > allowed {
                return;
            }
            bisection.record(&threshold, found.is_some());
            progress.raise_lower(bisection.lower);
            site = found.or(site);
        }
        progress.pace.spend(needs.work - before).await;
    }
}

struct Needs<'a> {
    network: &'a Network,
    work: usize,
}

impl Needs<'_> {
    fn reaches(&self, site: Spot, user: Spot, threshold: &Threshold) -> bool {
        user.depth <= self.network.max_depth(site) && threshold.allows(self.network.distance(site, user))
    }

    /// A site that reaches `user` and r users in all. It gives up once the work passes `allowed`.
    fn busy_site(&mut self, user: Spot, threshold: &Threshold, allowed: usize) -> Option<Spot> {
        let network = self.network;
        let (kind, sites) = match network.problem {
            Problem::Clustering => (Kind::Users, &network.users),
            Problem::Gathering => (Kind::Facilities, &network.facilities),
        };
        let mut found = None;
        let mut nearby = Ball::around(network, user, threshold);
        let _ = nearby.walk(kind, &mut |range| {
            // The highest comes first, as it is the likeliest to reach the next users too.
            let deep_enough = |site: &Spot| user.depth <= network.max_depth(*site);
            let mut work = range.len() / 8;
            found = sites[range].iter().rev().map(|site| site.spot).filter(deep_enough).find(|&site| {
                let mut ball = Ball::of_site(network, site, threshold);
                let busy = ball.count(network.r) >= network.r;
                work += ball.visits;
                busy || self.work + work > allowed
            });
            self.work += work;
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        self.work += nearby.visits;
        found
    }
}
