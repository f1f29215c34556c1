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
        let mut starts = vec![0; count + 1];
        spots.iter().for_each(|spot| starts[spot.chain + 1] += 1);
        (0..count).for_each(|chain| starts[chain + 1] += starts[chain]);
        let mut nearest =
            Self { network, spots, order, starts, under: vec![NONE; count], over: vec![NONE; count] };
        let top_of = |chain: usize| Spot { chain, depth: network.chains[chain].top };
        let highest =
            |nearest: &Self, chain: usize| *nearest.on(chain).first().unwrap_or(&nearest.under[chain]);
        for chain in 0..count - 1 {
            let parent = network.chains[chain].parent;
            nearest.under[parent] =
                nearest.nearer(top_of(chain), nearest.under[parent], highest(&nearest, chain));
        }
        for chain in (0..count - 1).rev() {
            let parent = network.chains[chain].parent;
            let beside = network
                .children(parent)
                .find(|&other| other != chain)
                .map_or(NONE, |other| highest(&nearest, other));
            let above = nearest.on(parent).last().unwrap_or(&nearest.over[parent]);
            nearest.over[chain] = nearest.nearer(top_of(chain), *above, beside);
        }
        nearest
    }

    fn on(&self, chain: usize) -> &[usize] {
        &self.order[self.starts[chain]..self.starts[chain + 1]]
    }

    /// The nearer to `from` of two spots, by their indices.
    fn nearer(&self, from: Spot, a: usize, b: usize) -> usize {
        if a == NONE || (b != NONE && self.distance(from, b) < self.distance(from, a)) { b } else { a }
    }

    fn distance(&self, from: Spot, to: usize) -> f64 {
        self.network.distance(from, self.spots[to])
    }

    /// The nearest spot to `from`, given how many of those on its chain are higher.
    fn among_neighbours(&self, from: Spot, higher: usize) -> usize {
        let (inner, outer) = self.on(from.chain).split_at(higher);
        self.nearer(
            from,
            *inner.last().unwrap_or(&self.over[from.chain]),
            *outer.first().unwrap_or(&self.under[from.chain]),
        )
    }

    /// The index of the nearest spot and its distance, unless there is none. O(log n).
    pub fn to(&self, from: Spot) -> Option<(usize, f64)> {
        let higher = self.on(from.chain).partition_point(|&index| self.spots[index].depth < from.depth);
        let nearest = self.among_neighbours(from, higher);
        (nearest != NONE).then(|| (nearest, self.distance(from, nearest)))
    }

    /// The index of the nearest spot for each of `Network::users`, in one sweep. There must be a spot.
    pub fn to_each_user(&self) -> Vec<u32> {
        let mut nearest = Vec::with_capacity(self.network.users.len());
        for (index, chain) in self.network.chains.iter().enumerate() {
            let mut higher = self.on(index);
            for user in &self.network.users[chain.users.clone()] {
                while higher.last().is_some_and(|&spot| self.spots[spot].depth >= user.spot.depth) {
                    higher.split_off_last();
                }
                nearest.push(self.among_neighbours(user.spot, higher.len()) as u32);
            }
        }
        nearest
    }
}
