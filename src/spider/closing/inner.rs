//! The users that multi-leg clusters may need, as stacks ranked by distance from the centre.
//! From here on a stack costs what one user does, and a distance is a rank, called a time.

use crate::spider::sorted::Spider;
use crate::support::sort::by_position;

/// The users `from..to` of a leg, who share a position.
#[derive(Clone, Copy)]
pub struct RankedStack {
    pub leg: u32,
    pub from: u32,
    pub to: u32,
    /// 1 for the nearest position. Time 0 is before everything.
    pub time: u32,
}

pub struct Inner {
    /// Leg by leg, outward.
    pub stacks: Vec<RankedStack>,
    /// Where each leg's stacks start, and their total.
    starts: Vec<usize>,
    /// Indices into `stacks`, outward across all legs.
    pub outward: Vec<u32>,
    /// `positions[t - 1]` is the position with time `t`.
    pub positions: Vec<f64>,
}

impl Inner {
    pub fn new(spider: &Spider) -> Self {
        Self::with_cut_off(spider, spider.cut_off())
    }

    /// Takes each leg's first `cut_off` users, and the rest of the last stack.
    pub fn with_cut_off(spider: &Spider, cut_off: usize) -> Self {
        let most = spider.legs.iter().map(|leg| leg.x.values().len().min(cut_off)).sum();
        let (mut stacks, mut starts) = (Vec::with_capacity(most), vec![0]);
        let mut stack_positions = Vec::with_capacity(most);
        for (index, leg) in spider.legs.iter().enumerate() {
            let mut from = 0;
            let mut steps = 0;
            for same in leg.x.values().chunk_by(|a, b| a == b) {
                if from >= cut_off {
                    break;
                }
                steps += same.len();
                let to = leg.x.start(steps);
                stacks.push(RankedStack { leg: index as u32, from: from as u32, to: to as u32, time: 0 });
                stack_positions.push(same[0]);
                from = to;
            }
            starts.push(stacks.len());
        }
        let order = by_position(stacks.len(), |index| stack_positions[index]);
        let mut positions = Vec::with_capacity(stacks.len());
        for &(key, index) in &order {
            if positions.last() != Some(&f64::from_bits(key)) {
                positions.push(f64::from_bits(key));
            }
            stacks[index as usize].time = positions.len() as u32;
        }
        Self { stacks, starts, outward: order.iter().map(|item| item.1).collect(), positions }
    }

    pub fn leg(&self, leg: usize) -> &[RankedStack] {
        &self.stacks[self.starts[leg]..self.starts[leg + 1]]
    }

    /// How many users of `leg` have come by `time`.
    pub fn count(&self, leg: usize, time: u32) -> u32 {
        let stacks = self.leg(leg);
        stacks[..stacks.partition_point(|stack| stack.time <= time)].last().map_or(0, |stack| stack.to)
    }

    /// A lower bound: the cost of the worst leg, if each had first pick of the users near the centre.
    pub fn leg_bound(&self, spider: &Spider) -> f64 {
        // For each of the nearest stacks, the users up to and including it, and its position.
        let mut nearest: Vec<(usize, f64)> = Vec::new();
        let mut users = 0;
        for stack in self.outward.iter().take(spider.r).map(|&index| self.stacks[index as usize]) {
            users += (stack.to - stack.from) as usize;
            nearest.push((users, self.positions[stack.time as usize - 1]));
        }
        let mut bound = 0.0f64;
        for (index, leg) in spider.legs.iter().enumerate() {
            let mut best = leg.suffix[0];
            for stack in self.leg(index) {
                let (from, to) = (stack.from as usize, stack.to as usize);
                // Within a stack `suffix` only rises, so its least is at one end of these cuts.
                let rest = leg.suffix[from + 1].min(leg.suffix[to]);
                if best <= bound {
                    break;
                } else if rest < best {
                    let wanted = spider.r.saturating_sub(to).max(1);
                    let partner = nearest[nearest.partition_point(|near| near.0 < wanted)].1;
                    best = best.min(rest.max(leg.sites.cost(-partner.min(leg.x[from]), leg.x[from])));
                }
            }
            bound = bound.max(best);
        }
        bound
    }
}
