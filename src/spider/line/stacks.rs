//! The line case without visiting each user of a stack.
//!
//! As a cut moves inward through a stack, its first cluster still starts at the same position. All that
//! changes is that nearer ends come to be r users away. So the next cut worth a visit is r before the next end
//! listed, and a cut is listed only if it starts a stack or its value is new.
//!
//! With r = 3 and stacks of 1,000,000 at 1 and of 2 at 4, the cuts visited in the first stack are its last
//! user (worth 3), the one 3 before that (worth 3 again, so not listed), and 3 before each cut of the second.

use std::ops::Range;

use super::ends::Ends;
use crate::spider::by_rank::ByRank;
use crate::spider::cost::Sites;

/// Its value also holds for the ranks between it and the next cut listed, which are of the same stack.
#[derive(Clone, Copy)]
struct Cut {
    rank: u32,
    /// The index of the cut at which its first cluster ends.
    end: u32,
    value: f64,
    /// The position of the user before it.
    before: f64,
}

/// Lists cuts from the leg's tip to the stack that holds the rank `first`.
///
/// `score` is what an end is queued with. `choose` gives the value and the end for a cut at a position.
fn sweep(
    x: &ByRank,
    r: usize,
    first: usize,
    score: impl Fn(Cut) -> f64,
    mut choose: impl FnMut(&mut Ends, &[Cut], f64) -> Option<(f64, usize)>,
) -> Vec<Cut> {
    let positions = x.values();
    let mut cuts =
        vec![Cut { rank: x.len() as u32, end: 0, value: 0.0, before: positions[positions.len() - 1] }];
    let mut ends = Ends::new(2 * positions.len());
    let mut queued = 0;
    for stack in (x.step_at(first)..positions.len()).rev() {
        let (start, position) = (x.start(stack), positions[stack]);
        let mut rank = x.start(stack + 1) - 1;
        let mut latest = Cut { rank: 0, end: 0, value: f64::NAN, before: position };
        loop {
            while let Some(&cut) = cuts.get(queued).filter(|cut| cut.rank as usize >= rank + r) {
                ends.push(score(cut), queued);
                queued += 1;
            }
            let (value, end) = choose(&mut ends, &cuts, position).unwrap_or((f64::INFINITY, 0));
            if value != latest.value {
                latest = Cut { rank: rank as u32, end: end as u32, value, ..latest };
                cuts.extend((rank > start).then_some(latest));
            }
            let Some(next) = cuts.get(queued).filter(|cut| cut.rank as usize >= start + r) else { break };
            rank = next.rank as usize - r;
        }
        cuts.push(Cut { rank: start as u32, before: positions[stack.saturating_sub(1)], ..latest });
    }
    cuts
}

pub fn suffix_optima(x: &ByRank, sites: &Sites, r: usize) -> ByRank {
    let mut cost = sites.inward_costs();
    let choose = |ends: &mut Ends, cuts: &[Cut], position| {
        (!ends.is_empty()).then(|| (ends.least_worst(|end| cost(position, cuts[end].before)), 0))
    };
    let cuts = sweep(x, r, 0, |cut| cut.value, choose);
    let outward = cuts.iter().rev();
    ByRank::new(outward.clone().map(|cut| cut.value).collect(), outward.map(|cut| cut.rank + 1).collect())
}

/// The total width is least when the gaps between clusters add up to most. A cut's value is that sum, negated.
pub fn split(x: &ByRank, sites: &Sites, bound: f64, r: usize, first: usize) -> Vec<Range<usize>> {
    let mut cost = sites.inward_costs();
    let gap = |cut: Cut| x[(cut.rank as usize).min(x.len() - 1)] - cut.before;
    let choose = |ends: &mut Ends, cuts: &[Cut], position| {
        ends.best_allowed(|end| cost(position, cuts[end].before) <= bound)
    };
    let cuts = sweep(x, r, first, |cut| cut.value - gap(cut), choose);
    let mut cut = cuts[cuts.partition_point(|cut| cut.rank as usize >= first) - 1];
    let (mut clusters, mut start) = (Vec::new(), first);
    while start < x.len() {
        cut = cuts[cut.end as usize];
        clusters.push(start..cut.rank as usize);
        start = cut.rank as usize;
    }
    clusters
}

#[cfg(test)]
mod tests {
    use super::super::users;
    use super::*;
    use crate::spider::sorted::Spider;
    use crate::support::random::Random;
    use crate::testing::random_population;

    #[test]
    fn agrees_with_visiting_every_user() {
        let mut random = Random::new(8);
        for _ in 0..1500 {
            let instance = random_population(&mut random, 30, 2, 12);
            if instance.infeasibility().is_some() {
                continue;
            }
            let spider = Spider::with_stacks_kept(&instance, true);
            for leg in spider.legs.iter().filter(|leg| !leg.x.is_written_out()) {
                let x: Vec<f64> = (0..leg.x.len()).map(|rank| leg.x[rank]).collect();
                let suffix = users::suffix_optima(&x, &leg.sites, spider.r);
                assert!((0..=x.len()).all(|cut| leg.suffix[cut] == suffix[cut]), "{instance:?}");

                let cut = random.below(x.len());
                if suffix[cut].is_infinite() {
                    continue;
                }
                let width = |clusters: &[Range<usize>]| -> f64 {
                    clusters.iter().map(|users| x[users.end - 1] - x[users.start]).sum()
                };
                let clusters = split(&leg.x, &leg.sites, suffix[cut], spider.r, cut);
                let least = width(&users::split(&x, &leg.sites, &suffix, spider.r, cut));
                assert!((width(&clusters) - least).abs() <= 1e-9 * x[x.len() - 1], "{instance:?}");
                for users in clusters {
                    assert!(users.len() >= spider.r);
                    assert!(leg.sites.cost(x[users.start], x[users.end - 1]) <= suffix[cut]);
                }
            }
        }
    }
}
