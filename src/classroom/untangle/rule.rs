//! Picks the next move. `docs/internals/classroom.md` shows why none raises the cost, and why they run out.

use super::tangle::Tangle;
use crate::Problem;

/// A move of the rule. All but the first are swaps.
#[derive(Debug, Clone, Copy)]
pub enum RuleMove {
    /// The cluster that ends at `last` has 2r users or more.
    Split { last: usize },
    /// Lemma 1: a single-leg user comes before a multi-leg user of the same leg.
    Prefix { single: usize, multi: usize },
    /// Lemma 2: the cluster of `v` lacks `taken`, a multi-leg user of v's leg, and gives `u` for it.
    Segment { u: usize, taken: usize, v: usize },
    /// Lemma 2: its ball part passes over `taken`, and gives `u` for it.
    Ball { u: usize, taken: usize, v: usize },
    /// A single-leg cluster that ends at `last` passes over `passed`.
    Runs { last: usize, passed: usize },
}

impl RuleMove {
    /// Its name in a `Stage`.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Split { .. } => "split",
            Self::Prefix { .. } => "prefix",
            Self::Segment { .. } => "segment",
            Self::Ball { .. } => "ball",
            Self::Runs { .. } => "runs",
        }
    }

    /// Its users in the order of its fields. A swap is of the first two.
    pub fn users(self) -> Vec<usize> {
        match self {
            Self::Split { last } => vec![last],
            Self::Prefix { single: a, multi: b } | Self::Runs { last: a, passed: b } => vec![a, b],
            Self::Segment { u, taken, v } | Self::Ball { u, taken, v } => vec![u, taken, v],
        }
    }

    /// Makes the move.
    pub fn apply(self, tangle: &mut Tangle) {
        match self.users()[..] {
            [a, b, ..] => tangle.swap(a, b),
            ref anchor => tangle.split(anchor[0]),
        }
    }
}

/// The next move that a picture would show. Swaps within one stack are made on the way.
pub fn next_visible(tangle: &mut Tangle) -> Option<RuleMove> {
    loop {
        let next = next(tangle)?;
        match next.users()[..] {
            [a, b, ..] if tangle.place(a) == tangle.place(b) => tangle.swap(a, b),
            _ => return Some(next),
        }
    }
}

fn next(tangle: &Tangle) -> Option<RuleMove> {
    let multi = multi_leg_users(tangle);
    let single = tangle.those(&|user| !multi.contains(&user));
    split(tangle)
        .or_else(|| prefix(tangle, &single, &multi))
        .or_else(|| special(tangle))
        .or_else(|| runs(tangle, &single))
}

fn same_leg(tangle: &Tangle, a: usize, b: usize) -> bool {
    tangle.users[a].leg == tangle.users[b].leg
}

fn multi_leg_users(tangle: &Tangle) -> Vec<usize> {
    tangle
        .those(&|user| tangle.members(tangle.cluster[user]).iter().any(|&mate| !same_leg(tangle, user, mate)))
}

fn split(tangle: &Tangle) -> Option<RuleMove> {
    let too_big = tangle.those(&|user| tangle.members(tangle.cluster[user]).len() >= 2 * tangle.spider.r);
    Some(RuleMove::Split { last: *too_big.last()? })
}

fn prefix(tangle: &Tangle, single: &[usize], multi: &[usize]) -> Option<RuleMove> {
    single.iter().find_map(|&single| {
        let &multi = multi.iter().rfind(|&&multi| multi > single && same_leg(tangle, single, multi))?;
        Some(RuleMove::Prefix { single, multi })
    })
}

/// Takes special clusters away from the multi-leg users while there is one.
/// Returns their numbers in that order, and the users left.
pub fn peel(tangle: &Tangle) -> (Vec<usize>, Vec<usize>) {
    let mut peeled = Vec::new();
    let mut pool = multi_leg_users(tangle);
    // A special cluster's ball part begins with the first user, so there is only one candidate.
    while let Some(cluster) = pool.first().map(|&first| tangle.cluster[first]) {
        if flaw(tangle, &pool, cluster).is_some() {
            break;
        }
        peeled.push(cluster);
        pool.retain(|&user| tangle.cluster[user] != cluster);
    }
    (peeled, pool)
}

/// What keeps a multi-leg cluster from being special among `pool`, as the swap that would mend it.
fn flaw(tangle: &Tangle, pool: &[usize], cluster: usize) -> Option<RuleMove> {
    let members = tangle.members(cluster);
    let &v = members.last()?;
    let &u = members.iter().rfind(|&&member| !same_leg(tangle, member, v))?;
    let mut others = pool.iter().copied().filter(|&user| tangle.cluster[user] != cluster);
    if let Some(taken) = others.clone().rfind(|&user| same_leg(tangle, user, v)) {
        return Some(RuleMove::Segment { u, taken, v });
    }
    others.find(|&user| user < u).map(|taken| RuleMove::Ball { u, taken, v })
}

/// Mends the cluster of the user who is hardest to serve from near the centre. That cluster reaches least
/// far along the other legs, so its u fits in any multi-leg cluster.
fn special(tangle: &Tangle) -> Option<RuleMove> {
    let pool = peel(tangle).1;
    let cost = tangle.cost();
    // In clustering the farthest user is the hardest, and the order sees to that.
    let sites = if tangle.spider.problem == Problem::Gathering { &tangle.spider.facilities[..] } else { &[] };
    let mut hardest = None;
    let mut deepest = 0.0;
    for &user in &pool {
        let in_reach = sites.iter().filter(|site| site.distance(tangle.place(user)) <= cost);
        let depth = in_reach.map(|site| site.x).fold(f64::INFINITY, f64::min);
        if depth >= deepest {
            hardest = Some(user);
            deepest = depth;
        }
    }
    flaw(tangle, &pool, tangle.cluster[hardest?])
}

fn runs(tangle: &Tangle, single: &[usize]) -> Option<RuleMove> {
    single.iter().find_map(|&user| {
        let cluster = tangle.cluster[user];
        let &last = tangle.members(cluster).last()?;
        let passed =
            (user..last).find(|&other| same_leg(tangle, user, other) && tangle.cluster[other] != cluster)?;
        Some(RuleMove::Runs { last, passed })
    })
}
