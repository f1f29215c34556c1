//! The reasons for a threshold to fail that hold on any tree: those about one user.

use super::nearest::Nearest;
use super::network::{Network, Point, Spot, via};
use crate::{Problem, Reason};

/// Chains to visit before giving up, which takes some tenths of a second.
const MAX_VISITS: usize = 20_000_000;

pub fn stranded_user(network: &Network, threshold: f64) -> Option<Reason> {
    let mut counter = Counter { network, threshold, visits: 0 };
    if network.problem == Problem::Clustering {
        for user in &network.users {
            let within = counter.users_within(user.spot)?;
            if within < network.r {
                return Some(Reason::Lonely { user: user.place, within: within as usize });
            }
        }
        return None;
    }
    if let Some((user, nearest)) = out_of_reach(&Nearest::facility(network), network, threshold) {
        return Some(Reason::NoFacility { user: user.place, nearest });
    }
    let mut busy = Vec::new();
    for facility in &network.facilities {
        if counter.users_within(facility.spot)? >= network.r {
            busy.push(facility.spot);
        }
    }
    let (user, _) = out_of_reach(&Nearest::new(network, busy), network, threshold)?;
    Some(Reason::QuietFacilities { user: user.place })
}

/// A user with none of `sites` within the threshold, and how far the nearest is.
#[inline(never)]
fn out_of_reach<'a>(sites: &Nearest, network: &'a Network, threshold: f64) -> Option<(&'a Point, f64)> {
    let suspects =
        network.users.iter().filter(|user| sites.to(user.spot).is_none_or(|found| found.1 > threshold));
    // `Nearest` can be out by a rounding, so a suspect is measured against every site.
    let exactly = |user: &Point| {
        sites.spots.iter().map(|&site| network.distance(user.spot, site)).fold(f64::INFINITY, f64::min)
    };
    suspects.map(|user| (user, exactly(user))).find(|found| found.1 > threshold)
}

struct Counter<'a> {
    network: &'a Network,
    threshold: f64,
    visits: usize,
}

impl Counter<'_> {
    /// Exact if below r. `None` once the work allowed is spent.
    #[inline(never)]
    fn users_within(&mut self, from: Spot) -> Option<i32> {
        let Self { network, threshold, .. } = *self;
        // Each chain to visit, with the one it was reached from and the depth at which the way there turns.
        let mut pending = vec![(from.chain, from.chain, from.depth)];
        let mut count = 0;
        while let Some((index, previous, turn)) = pending.pop().filter(|_| count < network.r) {
            let chain = &network.chains[index];
            let users = &network.users[chain.users.clone()];
            let near = |depth: f64| via(from.depth, depth, turn.min(depth)) <= threshold;
            let first = users.partition_point(|user| user.spot.depth > turn && !near(user.spot.depth));
            let end = users.partition_point(|user| user.spot.depth > turn || near(user.spot.depth));
            count += network.users_before[chain.users.start + end]
                - network.users_before[chain.users.start + first];
            if index >= previous && near(chain.top) {
                pending.push((chain.parent, index, chain.top));
            }
            if near(chain.bottom) {
                pending.extend(
                    network
                        .children(index)
                        .filter(|&child| child != previous)
                        .map(|child| (child, index, turn)),
                );
            }
            self.visits += 1;
        }
        (self.visits < MAX_VISITS).then_some(count)
    }
}
