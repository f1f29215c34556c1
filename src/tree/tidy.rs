//! Turns a grouping into one that a person would draw. No step raises the cost.

use super::cluster::{Cluster, Share};
use super::nearest::Nearest;
use super::network::{Network, Spot};
use crate::Problem;
use crate::search::builder::splits_stacks;
use crate::search::transfers::{Transfer, make_transfers};
use crate::support::sort::{Keyed, signed_key, sort_keyed};

/// Shares that trading may look at in one round, besides one for each stack. Enough for any drawing.
const TRADING: usize = 20_000;

pub fn tidy(network: &Network, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
    let facilities = Nearest::facility(network);
    let gathering = network.problem == Problem::Gathering;
    // Trading can leave a cluster large, or far from its hub, so all is done twice.
    for _ in 0..2 {
        clusters = split(network, clusters, &facilities);
        // A cluster's hub is its facility, or its middle.
        let hub = |cluster: &Cluster| {
            if gathering { network.facilities[cluster.facility].spot } else { cluster.middle(network) }
        };
        let hubs = Hubs::new(network, clusters.iter().map(hub).collect());
        trade(network, &mut clusters, &hubs);
        if gathering {
            move_to_nearer_facilities(network, &mut clusters, &hubs);
        }
    }
    if gathering { clusters } else { split(network, clusters, &facilities) }
}

/// Cuts each cluster into pieces of r to 2r - 1 users, or of one stack. In gathering each goes to its best
/// facility, and those that choose the same one merge.
fn split(network: &Network, mut pending: Vec<Cluster>, facilities: &Nearest) -> Vec<Cluster> {
    let gathering = network.problem == Problem::Gathering;
    let divides_stacks = !gathering && splits_stacks(network.user_count() as usize, network.r as usize);
    let mut pieces: Vec<Cluster> = Vec::new();
    let mut piece_at = vec![usize::MAX; network.facilities.len()];
    pending.iter_mut().for_each(Cluster::sort);
    while let Some(mut cluster) = pending.pop() {
        if cluster.size() >= 2 * network.r && (cluster.shares.len() > 1 || divides_stacks) {
            let kept = cut(network, &cluster, divides_stacks);
            let shares = split_off(&mut cluster.shares, kept);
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

/// Where to cut a sorted cluster, as the users before the cut: at the widest gap that leaves each part r users
/// and a quarter of all. With no such gap, one stack holds the middle of the cluster and has to be divided.
fn cut(network: &Network, cluster: &Cluster, divides_stacks: bool) -> i32 {
    let (size, r) = (cluster.size(), network.r);
    let least = r.max(size / 4);
    let (mut best, mut widest, mut before) = (None, -1.0, 0);
    // The users before the middle stack, and up to its end.
    let (mut start, mut end) = (0, size);
    for pair in cluster.shares.windows(2) {
        before += pair[0].count;
        if before < least {
            start = before;
        } else if size - before < least {
            end = end.min(before);
        } else {
            let gap = network.distance(network.users[pair[0].stack].spot, network.users[pair[1].stack].spot);
            if gap > widest {
                widest = gap;
                best = Some(before);
            }
        }
    }
    // Halving a stack again and again would make pieces by its count, so a huge one is trimmed at its ends.
    let trimmed = if start > 0 { start.max(r) } else { end.min(size - r) };
    best.unwrap_or(if divides_stacks { size / r / 2 * r } else { trimmed })
}

/// Leaves the first `kept` users, and returns the others, of whom there must be some.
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

/// Each cluster's hub, and the nearest hub to each stack.
struct Hubs {
    spots: Vec<Spot>,
    nearest: Vec<u32>,
}

impl Hubs {
    fn new(network: &Network, spots: Vec<Spot>) -> Self {
        let finder = Nearest::new(network, spots);
        Self { nearest: finder.to_each_user(), spots: finder.spots }
    }

    /// A hub that is nearer to the users of `share` than that of their cluster `own`, and by how much.
    fn nearer(&self, network: &Network, own: usize, share: &Share) -> Option<(usize, f64)> {
        let other = Some(self.nearest[share.stack] as usize).filter(|&other| other != own)?;
        let spot = network.users[share.stack].spot;
        let gain = network.distance(spot, self.spots[own]) - network.distance(spot, self.spots[other]);
        (gain > 0.0).then_some((other, gain))
    }
}

fn move_to_nearer_facilities(network: &Network, clusters: &mut [Cluster], hubs: &Hubs) {
    let (mut transfers, mut gains, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
    for (own, cluster) in clusters.iter().enumerate() {
        sizes.push(cluster.size() as u32);
        for (index, share) in cluster.shares.iter().enumerate() {
            let Some((to, gain)) = hubs.nearer(network, own, share) else { continue };
            let who = (index as u32, share.stack as u32);
            transfers.push(Transfer { who, from: own as u32, to: to as u32, count: share.count as u32 });
            gains.push(gain);
        }
    }
    make_transfers(&mut transfers, &gains, &mut sizes, network.r as u32);
    for Transfer { who: (index, stack), from, to, count: staying } in transfers {
        let wanting =
            std::mem::replace(&mut clusters[from as usize].shares[index as usize].count, staying as i32);
        clusters[to as usize].shares.push(Share { stack: stack as usize, count: wanting - staying as i32 });
    }
    clusters.iter_mut().for_each(|cluster| cluster.shares.retain(|share| share.count > 0));
}

/// While a user is nearer another cluster's hub, shares out those two clusters afresh.
fn trade(network: &Network, clusters: &mut [Cluster], hubs: &Hubs) {
    let mut budget = TRADING + network.users.len();
    let mut pending: Vec<usize> = (0..clusters.len()).collect();
    // The turn in which each cluster was last offered a trade.
    let (mut offered, mut turn) = (vec![0; clusters.len()], 0);
    while let Some(own) = pending.pop() {
        turn += 1;
        for share in clusters[own].shares.clone() {
            let Some((other, _)) = hubs.nearer(network, own, &share) else { continue };
            if std::mem::replace(&mut offered[other], turn) == turn {
                continue;
            }
            let Some(left) = budget.checked_sub(clusters[own].shares.len() + clusters[other].shares.len())
            else {
                return;
            };
            budget = left;
            if let Some([ours, theirs]) = share_out(network, clusters, hubs, [own, other]) {
                clusters[own] = ours;
                clusters[other] = theirs;
                pending.extend([own, other]);
            }
        }
    }
}

/// The two clusters with the least total distance to their hubs, if that is a change and neither gets wider
/// than the wider is now.
fn share_out(network: &Network, clusters: &[Cluster], hubs: &Hubs, pair: [usize; 2]) -> Option<[Cluster; 2]> {
    let [own, other] = pair.map(|index| &clusters[index]);
    let bound = own.cost(network).max(other.cost(network));
    let shares = [&own.shares[..], &other.shares[..]].concat();
    let (mut order, mut staying): (Vec<Keyed>, i32) = (Vec::new(), 0);
    for (index, share) in shares.iter().enumerate() {
        let [here, there] =
            pair.map(|hub| network.distance(network.users[share.stack].spot, hubs.spots[hub]));
        let is_own = index < own.shares.len();
        // What the users gain by the other hub. Infinite either way if only one hub is within the bound.
        let gain = match is_own {
            true if there > bound => f64::NEG_INFINITY,
            false if here > bound => f64::INFINITY,
            _ => here - there,
        };
        staying += if gain < 0.0 || (gain == 0.0 && is_own) { share.count } else { 0 };
        order.push((signed_key(gain), index as u32));
    }
    sort_keyed(&mut order);
    let size = staying.clamp(network.r, own.size() + other.size() - network.r);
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
