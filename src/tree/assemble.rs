//! From the open sites to the clusters: the climb again, with one state that knows its users by name.

use super::cluster::{Cluster, Share};
use super::network::{Network, Spot};
use super::reach::{Reaches, merged};
use crate::search::pace::Pace;
use crate::search::threshold::Threshold;
use crate::support::sort::by_group;

/// A stack that is in play.
#[derive(Clone, Copy)]
struct Waiting {
    depth: f64,
    /// Those of the stack that no site has taken.
    free: Share,
    /// A cluster that they can join if none does.
    fallback: Option<u32>,
}

#[derive(Clone, Copy)]
struct OpenSite {
    depth: f64,
    cluster: usize,
    owed: i32,
}

/// What the top of a chain passes on. Both lists are deepest first.
#[derive(Default)]
struct Unsettled {
    users: Vec<Waiting>,
    /// The sites that still owe, and the one nearest the top.
    sites: Vec<OpenSite>,
}

/// The sites, deepest first, each take the r deepest free users in their reach. If that fails, no grouping
/// within the threshold opens exactly these.
pub async fn clusters(
    network: &Network,
    sites: &[Spot],
    threshold: &Threshold,
    pace: &Pace,
) -> Option<Vec<Cluster>> {
    let order = by_group(&sites.iter().map(|site| (site.chain, site.depth)).collect::<Vec<_>>());
    let mut unopened = &order[..];
    let (mut clusters, mut waiting) = (Vec::new(), Vec::<Unsettled>::new());
    for chain in 0..network.chains.len() {
        let below = waiting.len() - network.children(chain).count();
        let here = unopened.split_off(..unopened.partition_point(|&site| sites[site].chain == chain))?;
        let depths: Vec<f64> = here.iter().rev().map(|&site| sites[site].depth).collect();
        let side = climb(network, chain, &waiting[below..], &depths, threshold, &mut clusters)?;
        pace.spend(2 * (side.users.len() + network.chains[chain].users.len())).await;
        waiting.truncate(below);
        waiting.push(side);
    }
    Some(clusters)
}

/// Joins the sides `below` a chain, opens the sites at the depths `opened`, and climbs to the top.
fn climb(
    network: &Network,
    index: usize,
    below: &[Unsettled],
    opened: &[f64],
    threshold: &Threshold,
    clusters: &mut Vec<Cluster>,
) -> Option<Unsettled> {
    let (chain, empty) = (&network.chains[index], Unsettled::default());
    let [a, b] = [0, 1].map(|side| below.get(side).unwrap_or(&empty));
    let mut users = merged(&a.users, &b.users, |user| user.depth);
    let mut sites = merged(&a.sites, &b.sites, |site| site.depth);
    let incoming = users.len();
    for stack in chain.users.clone() {
        let user = &network.users[stack];
        users.push(Waiting {
            depth: user.spot.depth,
            free: Share { stack, count: user.count as i32 },
            fallback: None,
        });
    }
    let depths: Vec<f64> = users.iter().map(|user| user.depth).collect();
    let reaches = Reaches::new(network, index, &depths, incoming, threshold);
    let inherited = sites.len();
    for &depth in opened {
        sites.push(OpenSite { depth, cluster: clusters.len(), owed: network.r });
        let facility = network.facility_at(Spot { chain: index, depth });
        clusters.push(Cluster { shares: Vec::new(), facility });
    }

    let own_reaches = reaches.sites(opened);
    // Sites on the chain move on from where the one before stopped.
    let (mut next, mut covered) = (0, 0);
    for (rank, site) in sites.iter_mut().enumerate() {
        let reach = rank
            .checked_sub(inherited)
            .map_or_else(|| reaches.site_below(site.depth), |own| own_reaches[own]);
        next = if rank <= inherited { reach.first } else { next.max(reach.first) };
        while site.owed > 0 && next < reach.due() {
            let free = &mut users[next].free;
            let count = free.count.min(site.owed);
            if count > 0 {
                clusters[site.cluster].shares.push(Share { count, ..*free });
            }
            free.count -= count;
            site.owed -= count;
            next += usize::from(free.count == 0);
        }
        if site.owed > 0 && !reach.passes {
            return None;
        }
        // Of the sites below, the last reaches all that any does.
        if rank + 1 >= inherited {
            let first = if rank > inherited { covered.max(reach.first) } else { reach.first };
            for user in users.iter_mut().take(reach.end).skip(first) {
                user.fallback = user.fallback.or(Some(site.cluster as u32));
            }
            covered = reach.end;
        }
    }
    for user in users.drain(..reaches.lost).filter(|user| user.free.count > 0) {
        clusters[user.fallback? as usize].shares.push(user.free);
    }
    users.retain(|user| user.free.count > 0);
    let nearest = sites.last().filter(|site| reaches.passes(site.depth)).map(|site| site.cluster);
    sites.retain(|site| site.owed > 0 || Some(site.cluster) == nearest);
    Some(Unsettled { users, sites })
}
