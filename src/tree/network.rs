//! The tree as the method sees it: cut at its forks into chains, each with at most two chains below it.

use std::ops::Range;

use crate::search::threshold::Threshold;
use crate::support::sort::by_position;
use crate::{Instance, Place, Problem};

/// Anywhere on the tree.
#[derive(Debug, Clone, Copy)]
pub struct Spot {
    pub chain: usize,
    /// The distance from the centre.
    pub depth: f64,
}

/// A stack of users, or a facility.
#[derive(Clone, Copy)]
pub struct Point {
    pub spot: Spot,
    pub place: Place,
    pub count: u32,
    /// Its index among the stacks, or the facilities, in input order.
    pub entry: u32,
}

/// A path with no fork between its ends.
#[derive(Clone, Default)]
pub struct Chain {
    /// The depth of its end nearer the centre. Minus infinity for the last chain, which nothing gets past.
    pub top: f64,
    /// The depth of the fork at its other end. Infinity at a tip.
    pub bottom: f64,
    /// The last chain is its own parent.
    pub parent: usize,
    /// An ancestor, chosen so that any other is O(log d) jumps and steps away.
    jump: usize,
    /// The chains `first..=this` are this one and all below it.
    pub first: usize,
    /// The depths of the highest and the deepest point on it or below it.
    pub highest: f64,
    pub deepest: f64,
    pub users: Range<usize>,
    pub facilities: Range<usize>,
}

pub struct Network {
    pub problem: Problem,
    pub r: i32,
    /// Each after those below it, and the larger side of a fork first, so few results wait at a time.
    pub chains: Vec<Chain>,
    /// Chain by chain, and deepest first.
    pub users: Vec<Point>,
    /// Likewise. Empty in clustering.
    pub facilities: Vec<Point>,
    /// `users_before[i]` adds up the counts of `users[..i]`.
    pub users_before: Vec<i32>,
}

/// The distance between two depths whose ways to the centre meet at the depth `meeting`.
pub fn via(a: f64, b: f64, meeting: f64) -> f64 {
    (a - meeting) + (b - meeting)
}

impl Network {
    /// The input must be valid and feasible. O(n log n).
    pub fn new(instance: &Instance, forks: &[Option<Place>]) -> Self {
        let mut starts: Vec<f64> = Vec::new();
        let mut cutter = Cutter::default();
        for (leg, listed) in instance.legs.iter().enumerate() {
            let start = forks[leg].map_or(0.0, |fork| starts[fork.leg] + fork.x);
            starts.push(start);
            let user = |index: usize| (listed.users[index].x, listed.users[index].count);
            cutter.users.add_leg(leg, start, listed.users.len(), user);
            let usable = if instance.problem == Problem::Gathering { listed.facilities.len() } else { 0 };
            cutter.facilities.add_leg(leg, start, usable, |index| (listed.facilities[index], 1));
        }
        // For each leg and then the centre, the chains that hang from it.
        let mut hanging = vec![Vec::new(); forks.len() + 1];
        for leg in (0..forks.len()).rev() {
            let chains = cutter.cut_leg(leg, starts[leg], &std::mem::take(&mut hanging[leg]));
            hanging[forks[leg].map_or(forks.len(), |fork| fork.leg)].extend(chains);
        }
        let last = Chain { top: f64::NEG_INFINITY, ..Chain::default() };
        cutter.add(last, std::mem::take(&mut hanging[forks.len()]));

        let mut chains = cutter.numbered();
        let (mut users, mut facilities) = (Vec::with_capacity(cutter.users.points.len()), Vec::new());
        for (index, chain) in chains.iter_mut().enumerate() {
            cutter.users.copy_to(&mut users, &mut chain.users, index);
            cutter.facilities.copy_to(&mut facilities, &mut chain.facilities, index);
        }
        measure_subtrees(&mut chains, users.iter().chain(&facilities));
        let mut users_before = vec![0; users.len() + 1];
        for (index, user) in users.iter().enumerate() {
            users_before[index + 1] = users_before[index] + user.count as i32;
        }
        // Only with no users can r be larger than this, and then it does not matter.
        let r = instance.r.min(crate::MAX_USERS as u64) as i32;
        Self { problem: instance.problem, r, chains, users, facilities, users_before }
    }

    pub fn user_count(&self) -> i32 {
        self.users_before[self.users.len()]
    }

    /// The chain that holds the centre.
    pub fn root(&self) -> usize {
        self.chains.len() - 1
    }

    /// Adds up the counts of some of `users`.
    pub fn count(&self, stacks: Range<usize>) -> i32 {
        self.users_before[stacks.end] - self.users_before[stacks.start]
    }

    /// The stacks on `chain` and below it.
    pub fn stacks_under(&self, chain: usize) -> Range<usize> {
        self.chains[self.chains[chain].first].users.start..self.chains[chain].users.end
    }

    /// The index of the first facility at `site`. In clustering, 0.
    pub fn facility_at(&self, site: Spot) -> usize {
        let on_chain = self.chains[site.chain].facilities.clone();
        on_chain.start + self.facilities[on_chain].partition_point(|point| point.spot.depth > site.depth)
    }

    /// The deepest user that a site may take. In clustering a site is given by the user who names it.
    pub fn max_depth(&self, site: Spot) -> f64 {
        if self.problem == Problem::Clustering { site.depth } else { f64::INFINITY }
    }

    /// Whether nothing above or beside a point at the depth `top` can reach a user at `depth` below it.
    pub fn is_lost(&self, depth: f64, top: f64, threshold: &Threshold) -> bool {
        // In clustering a user joins only a cluster named by one as deep, which doubles the way.
        let ways = if self.problem == Problem::Clustering { 2.0 } else { 1.0 };
        !threshold.allows(ways * (depth - top))
    }

    /// The chains that start at the bottom of `chain`.
    pub fn children(&self, chain: usize) -> impl Iterator<Item = usize> + '_ {
        let before = move |next: usize| (next > self.chains[chain].first).then(|| next - 1);
        std::iter::successors(before(chain), move |&child| before(self.chains[child].first))
    }

    /// The first of `chain` and its ancestors that is `high_enough`, as all above it must be too.
    fn climb(&self, mut chain: usize, high_enough: impl Fn(usize) -> bool) -> usize {
        while !high_enough(chain) {
            let Chain { parent, jump, .. } = self.chains[chain];
            chain = if high_enough(jump) { parent } else { jump };
        }
        chain
    }

    /// O(log d).
    pub fn distance(&self, a: Spot, b: Spot) -> f64 {
        if a.chain == b.chain {
            return (a.depth - b.depth).abs();
        }
        self.distance_across(a, b)
    }

    #[inline(never)] // Leaves `distance` small enough to be inlined everywhere.
    fn distance_across(&self, a: Spot, b: Spot) -> f64 {
        let common = self.climb(a.chain.min(b.chain), |chain| chain >= a.chain.max(b.chain));
        via(a.depth, b.depth, lesser(lesser(a.depth, b.depth), self.chains[common].bottom))
    }

    /// The spot `length` nearer the centre, or the centre.
    pub fn above(&self, spot: Spot, length: f64) -> Spot {
        let depth = (spot.depth - length).max(0.0);
        Spot { chain: self.climb(spot.chain, |chain| self.chains[chain].top <= depth), depth }
    }
}

/// Sets each chain's `highest` and `deepest`.
fn measure_subtrees<'a>(chains: &mut [Chain], points: impl Iterator<Item = &'a Point>) {
    let include = |chain: &mut Chain, highest: f64, deepest: f64| {
        chain.highest = lesser(chain.highest, highest);
        chain.deepest = greater(chain.deepest, deepest);
    };
    chains.iter_mut().for_each(|chain| chain.highest = f64::INFINITY);
    for &Point { spot, .. } in points {
        include(&mut chains[spot.chain], spot.depth, spot.depth);
    }
    for index in 0..chains.len() {
        let Chain { parent, highest, deepest, .. } = chains[index];
        include(&mut chains[parent], highest, deepest);
    }
}

/// `f64::min` without its care for NaN, which wasm has no instruction for.
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Likewise for `f64::max`.
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Users or facilities, leg by leg and outward.
#[derive(Default)]
struct Listing {
    points: Vec<Point>,
    /// For each leg, its points that no chain has taken yet.
    left: Vec<Range<usize>>,
}

impl Listing {
    fn add_leg(&mut self, leg: usize, start: f64, len: usize, point: impl Fn(usize) -> (f64, u32)) {
        let before = self.points.len() as u32;
        self.left.push(self.points.len()..self.points.len() + len);
        for (key, index) in by_position(len, |index| point(index).0) {
            let x = f64::from_bits(key);
            self.points.push(Point {
                spot: Spot { chain: 0, depth: start + x },
                place: Place { leg, x },
                count: point(index as usize).1,
                entry: before + index,
            });
        }
    }

    fn take_beyond(&mut self, leg: usize, depth: f64) -> Range<usize> {
        let Range { start, end } = self.left[leg];
        self.left[leg].end =
            start + self.points[start..end].partition_point(|point| point.spot.depth <= depth);
        self.left[leg].end..end
    }

    /// Copies a chain's points, deepest first, and makes `range` say where they went.
    fn copy_to(&self, list: &mut Vec<Point>, range: &mut Range<usize>, chain: usize) {
        let start = list.len();
        let on_chain = |point: &Point| Point { spot: Spot { chain, ..point.spot }, ..*point };
        list.extend(self.points[range.clone()].iter().rev().map(on_chain));
        *range = start..list.len();
    }
}

/// A chain before it has its number.
struct Draft {
    chain: Chain,
    below: Vec<usize>,
    /// This chain and all below it.
    size: usize,
}

#[derive(Default)]
struct Cutter {
    users: Listing,
    facilities: Listing,
    /// Each after those below it.
    drafts: Vec<Draft>,
}

impl Cutter {
    /// Cuts a leg where chains hang from it. Returns the chains that then hang from its start.
    fn cut_leg(&mut self, leg: usize, start: f64, hanging: &[usize]) -> Vec<usize> {
        let mut order = by_position(hanging.len(), |index| self.drafts[hanging[index]].chain.top);
        let (mut below, mut bottom) = (Vec::<usize>::new(), f64::INFINITY);
        loop {
            let fork = order.pop();
            let cut = fork.map_or(f64::NEG_INFINITY, |(key, _)| f64::from_bits(key));
            let top = cut.max(start);
            let users = self.users.take_beyond(leg, cut);
            let facilities = self.facilities.take_beyond(leg, cut);
            let bare = users.is_empty() && facilities.is_empty();
            if let (true, &[only]) = (bare, &below[..]) {
                self.drafts[only].chain.top = top;
            } else if !bare || (top < bottom && !below.is_empty()) {
                below = vec![self.add(Chain { top, bottom, users, facilities, ..Chain::default() }, below)];
            }
            let Some((_, index)) = fork else { return below };
            below.push(hanging[index as usize]);
            bottom = top;
        }
    }

    /// Adds a chain. More than two below it are paired off evenly, under chains of no length.
    fn add(&mut self, chain: Chain, mut below: Vec<usize>) -> usize {
        let mut next = 0;
        while below.len() - next > 2 {
            let joint = Chain { top: chain.bottom, bottom: chain.bottom, ..Chain::default() };
            below.push(self.add(joint, below[next..next + 2].to_vec()));
            next += 2;
        }
        let mut below = below.split_off(next);
        if below.len() == 2 && self.drafts[below[0]].size > self.drafts[below[1]].size {
            below.swap(0, 1);
        }
        let size = 1 + below.iter().map(|&draft| self.drafts[draft].size).sum::<usize>();
        let bottom = if below.is_empty() { f64::INFINITY } else { chain.bottom };
        self.drafts.push(Draft { chain: Chain { bottom, ..chain }, below, size });
        self.drafts.len() - 1
    }

    fn numbered(&self) -> Vec<Chain> {
        let last = self.drafts.len() - 1;
        let mut chains = vec![Chain { parent: last, jump: last, ..Chain::default() }; last + 1];
        let mut levels = vec![0usize; last + 1];
        // Each with its number and its parent's.
        let mut pending = vec![(last, last, last)];
        while let Some((draft, number, parent)) = pending.pop() {
            let Draft { chain, below, size } = &self.drafts[draft];
            let near = chains[parent].jump;
            let far = chains[near].jump;
            let jump = if levels[parent] + levels[far] == 2 * levels[near] { far } else { parent };
            levels[number] = levels[parent] + 1;
            chains[number] = Chain { parent, jump, first: number + 1 - size, ..chain.clone() };
            let mut next = number;
            for &child in below {
                pending.push((child, next - 1, number));
                next -= self.drafts[child].size;
            }
        }
        chains
    }
}
