//! Turns a grouping into one that a person would draw. No step raises the cost.

use super::cluster::{Cluster, Share};
use super::nearest::Nearest;
use super::network::Network;
use crate::Problem;
use crate::sort::{Keyed, sort_keyed};

/// Shares that swapping may look at in one round, besides one for each stack. Enough for any drawing.
const SWAPPING: usize = 20_000;

pub fn tidy(network: &Network, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
    let facilities = Nearest::facility(network);
    // Trading can leave a cluster large, or far from its hub, so all is done twice.
    for _ in 0..2 {
        clusters = split(network, clusters, &facilities);
        trade(network, &mut clusters);
    }
    if network.problem == Problem::Clustering { split(network, clusters, &facilities) } else { clusters }
}

/// Cuts each cluster into pieces of r to 2r - 1 users. In gathering each goes to its best facility, and
/// those that choose the same one merge.
#[inline(never)]
fn split(network: &Network, mut pending: Vec<Cluster>, facilities: &Nearest) -> Vec<Cluster> {
    let gathering = network.problem == Problem::Gathering;
    let mut pieces: Vec<Cluster> = Vec::new();
    let mut piece_at = vec![usize::MAX; network.facilities.len()];
    pending.iter_mut().for_each(Cluster::sort);
    while let Some(mut cluster) = pending.pop() {
        if cluster.size() >= 2 * network.r && !(gathering && cluster.shares.len() == 1) {
            let shares = cut(network, &mut cluster);
            pending.push(Cluster { shares, ..cluster });
            pending.push(cluster);
            continue;
        }
        if gathering {
            cluster.move_to_best_facility(network, facilities);
            if let Some(piece) = pieces.get_mut(piece_at[cluster.facility]) {
                piece.shares.append(&mut cluster.shares);
                continue;
            }
            piece_at[cluster.facility] = pieces.len();
        }
        pieces.push(cluster);
    }
    pieces
}

/// Takes off the end of a sorted cluster, at the widest gap that leaves each part r users and a quarter
/// of all. With no such gap it divides a stack.
fn cut(network: &Network, cluster: &mut Cluster) -> Vec<Share> {
    let size = cluster.size();
    let least = network.r.max(size / 4);
    let (mut kept, mut widest, mut before) = (size / network.r / 2 * network.r, -1.0, 0);
    for pair in cluster.shares.windows(2) {
        before += pair[0].count;
        if before >= least && size - before >= least {
            let gap = network.distance(network.users[pair[0].stack].spot, network.users[pair[1].stack].spot);
            if gap > widest {
                widest = gap;
                kept = before;
            }
        }
    }
    split_off(&mut cluster.shares, kept)
}

/// Leaves the first `kept` users, and returns the others, of whom there must be some.
#[inline(never)]
fn split_off(shares: &mut Vec<Share>, mut kept: i32) -> Vec<Share> {
    let mut index = 0;
    while shares[index].count <= kept {
        kept -= shares[index].count;
        index += 1;
    }
    let mut rest = shares.split_off(index);
    if kept > 0 {
        shares.push(Share { count: kept, ..rest[0] });
        rest[0].count -= kept;
    }
    rest
}

/// While a user is nearer another cluster's hub (its facility, or its middle), shares out those two afresh.
#[inline(never)]
fn trade(network: &Network, clusters: &mut [Cluster]) {
    let gathering = network.problem == Problem::Gathering;
    let hub = |cluster: &Cluster| {
        if gathering { network.facilities[cluster.facility].spot } else { cluster.middle(network) }
    };
    let hubs = Nearest::new(network, clusters.iter().map(hub).collect());
    let wishes: Vec<(usize, f64)> = network.users.iter().filter_map(|user| hubs.to(user.spot)).collect();
    let mut budget = SWAPPING + network.users.len();
    let mut pending: Vec<usize> = (0..clusters.len()).collect();
    let mut is_pending = vec![true; clusters.len()];
    let mut wanted = Vec::new();
    while let Some(own) = pending.pop() {
        is_pending[own] = false;
        if budget == 0 && (!gathering || clusters[own].size() == network.r) {
            continue;
        }
        for share in &clusters[own].shares {
            let (other, distance) = wishes[share.stack];
            if other != own
                && !wanted.contains(&other)
                && distance < network.distance(network.users[share.stack].spot, hubs.spots[own])
            {
                wanted.push(other);
            }
        }
        while let Some(other) = wanted.pop() {
            budget = budget.saturating_sub(clusters[own].shares.len() + clusters[other].shares.len());
            let Some(pair) = share_out(network, clusters, &hubs, [own, other], budget > 0) else { continue };
            for (index, cluster) in [own, other].into_iter().zip(pair) {
                clusters[index] = cluster;
                if !std::mem::replace(&mut is_pending[index], true) {
                    pending.push(index);
                }
            }
        }
    }
}

/// The two clusters with the least total distance to their hubs, if that is a change and neither gets wider
/// than the wider is now. Without `swap`, users only leave the first.
fn share_out(
    network: &Network,
    clusters: &[Cluster],
    hubs: &Nearest,
    pair: [usize; 2],
    swap: bool,
) -> Option<[Cluster; 2]> {
    let [own, other] = pair.map(|index| &clusters[index]);
    let bound = own.cost(network).max(other.cost(network));
    let shares = [&own.shares[..], &other.shares[..]].concat();
    let (mut order, mut content): (Vec<Keyed>, i32) = (Vec::new(), 0);
    for (index, share) in shares.iter().enumerate() {
        let [here, there] =
            pair.map(|hub| network.distance(network.users[share.stack].spot, hubs.spots[hub]));
        let is_own = index < own.shares.len();
        let gain = match is_own {
            true if there > bound => f64::NEG_INFINITY,
            false if here > bound || !swap => f64::INFINITY,
            _ => here - there,
        };
        content += if gain < 0.0 || (gain == 0.0 && is_own) { share.count } else { 0 };
        // Flipped so that floats of either sign order as their bits do.
        order.push((if gain < 0.0 { !gain.to_bits() } else { gain.to_bits() | 1 << 63 }, index as u32));
    }
    sort_keyed(&mut order);
    let size = content.clamp(network.r, own.size() + other.size() - network.r);
    if size == own.size() && order[..own.shares.len()].iter().all(|item| (item.1 as usize) < own.shares.len())
    {
        return None;
    }
    let mut first: Vec<Share> = order.iter().map(|item| shares[item.1 as usize]).collect();
    let second = split_off(&mut first, size);
    let mut fresh = [Cluster { shares: first, ..*own }, Cluster { shares: second, ..*other }];
    fresh.iter_mut().for_each(Cluster::sort);
    fresh.iter().all(|cluster| cluster.cost(network) <= bound).then_some(fresh)
}
