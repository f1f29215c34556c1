//! Finds the nearest of a set of spots. Between two whose distances differ only by rounding, it may take either.

use super::network::{Network, Spot};
use crate::support::sort::by_group;

/// Stands for no spot.
const NONE: usize = usize::MAX;

pub struct Nearest<'a> {
    network: &'a Network,
    pub spots: Vec<Spot>,
    /// Indices into `spots`, chain by chain and outward, and where each chain's start.
    order: Vec<usize>,
    starts: Vec<usize>,
    /// For each chain, the nearest spot beyond its bottom and the nearest beyond its top.
    under: Vec<usize>,
    over: Vec<usize>,
}

impl<'a> Nearest<'a> {
    pub fn facility(network: &'a Network) -> Self {
        Self::new(network, network.facilities.iter().map(|point| point.spot).collect())
    }

    pub fn new(network: &'a Network, spots: Vec<Spot>) -> Self {
        let count = network.chains.len();
        let order = by_group(&spots.iter().map(|spot| (spot.chain, spot.depth)).collect::<Vec<_>>());
        let starts =
            (0..=count).map(|chain| order.partition_point(|&index| spots[index].chain < chain)).collect();
        let mut nearest =
            Self { network, spots, order, starts, under: vec![NONE; count], over: vec![NONE; count] };
        let top_of = |chain: usize| Spot { chain, depth: network.chains[chain].top };
        let highest =
            |nearest: &Self, chain: usize| *nearest.on(chain).first().unwrap_or(&nearest.under[chain]);
        for chain in 0..count - 1 {
            let parent = network.chains[chain].parent;
            nearest.under[parent] =
                nearest.best(top_of(chain), &[nearest.under[parent], highest(&nearest, chain)]).0;
        }
        for chain in (0..count - 1).rev() {
            let parent = network.chains[chain].parent;
            let beside = network
                .children(parent)
                .find(|&other| other != chain)
                .map_or(NONE, |other| highest(&nearest, other));
            let lowest = *nearest.on(parent).last().unwrap_or(&NONE);
            nearest.over[chain] = nearest.best(top_of(chain), &[lowest, beside, nearest.over[parent]]).0;
        }
        nearest
    }

    fn on(&self, chain: usize) -> &[usize] {
        &self.order[self.starts[chain]..self.starts[chain + 1]]
    }

    fn best(&self, from: Spot, candidates: &[usize]) -> (usize, f64) {
        let measured = candidates
            .iter()
            .filter_map(|&index| Some((index, self.network.distance(from, *self.spots.get(index)?))));
        measured.fold((NONE, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
    }

    /// The index of the nearest spot and its distance, unless there is none. O(log n).
    pub fn to(&self, from: Spot) -> Option<(usize, f64)> {
        let on = self.on(from.chain);
        let (inner, outer) = on.split_at(on.partition_point(|&index| self.spots[index].depth < from.depth));
        let either_side = [
            *inner.last().unwrap_or(&self.over[from.chain]),
            *outer.first().unwrap_or(&self.under[from.chain]),
        ];
        Some(self.best(from, &either_side)).filter(|best| best.0 != NONE)
    }
}
