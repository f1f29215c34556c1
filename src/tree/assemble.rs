//! From the open sites to the clusters.

use std::ops::ControlFlow;

use super::ball::{Ball, Kind};
use super::cluster::{Cluster, Share};
use super::network::{Network, Spot};
use crate::search::pace::Pace;
use crate::search::threshold::Threshold;
use crate::support::sort::{Keyed, by_position, descending, key, sort_keyed};

/// The sites, deepest first, each take the r deepest free users in their reach. Those left over join the first
/// site that reaches them. If that fails, no grouping within the threshold opens exactly these sites.
pub async fn clusters(
    network: &Network,
    sites: &[Spot],
    threshold: &Threshold,
    pace: &Pace,
) -> Option<Vec<Cluster>> {
    let mut free: Vec<i32> = network.users.iter().map(|user| user.count as i32).collect();
    let mut first_to_reach: Vec<Option<u32>> = vec![None; free.len()];
    let mut clusters = Vec::with_capacity(sites.len());
    let mut in_reach: Vec<Keyed> = Vec::new();
    for &(_, index) in by_position(sites.len(), |index| sites[index].depth).iter().rev() {
        let site = sites[index as usize];
        let mut ball = Ball::of_site(network, site, threshold);
        let mut work = 0;
        in_reach.clear();
        let _ = ball.walk(Kind::Users, &mut |stacks| {
            work += stacks.len();
            for stack in stacks.filter(|&stack| free[stack] > 0) {
                first_to_reach[stack].get_or_insert(clusters.len() as u32);
                in_reach.push((descending(key(network.users[stack].spot.depth)), stack as u32));
            }
            ControlFlow::Continue(())
        });
        sort_keyed(&mut in_reach);
        let shares = take(&in_reach, &mut free, network.r)?;
        clusters.push(Cluster { shares, facility: network.facility_at(site) });
        pace.spend(work + ball.visits + 8 * in_reach.len()).await;
    }
    for (stack, &count) in free.iter().enumerate().filter(|(_, count)| **count > 0) {
        clusters[first_to_reach[stack]? as usize].shares.push(Share { stack, count });
    }
    Some(clusters)
}

/// Takes `wanted` free users from the first of `stacks`, if they have so many.
fn take(stacks: &[Keyed], free: &mut [i32], mut wanted: i32) -> Option<Vec<Share>> {
    let mut shares = Vec::with_capacity(stacks.len().min(2 * wanted as usize));
    for stack in stacks.iter().map(|item| item.1 as usize) {
        let count = free[stack].min(wanted);
        shares.push(Share { stack, count });
        free[stack] -= count;
        wanted -= count;
        if wanted == 0 {
            return Some(shares);
        }
    }
    None
}
