//! The paper's two algorithms. Both visit users outward from the centre and make the same moves;
//! `docs/internals/algorithm.md` lists where these differ from the printed pseudocode.

#[cfg(any(target_arch = "wasm32", test))]
pub mod choices;
pub mod dp;
pub mod enumerate;
#[cfg(any(target_arch = "wasm32", test))]
pub mod filling;
#[cfg(test)]
mod tests;
pub mod trace;

use std::ops::RangeInclusive;

use crate::spider::plan::{Plan, Run};
use crate::spider::sorted::{SortedLeg, Spider};
use crate::support::sort::{Keyed, key, sort_keyed};

/// What happens to the user being visited. Legs are named by their bit in S.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Its leg has already left S.
    Skip,
    /// Its leg leaves S: it and those behind it go to single-leg clusters.
    Drop,
    /// It joins the ball part.
    Join,
    /// It joins the ball part, then the next `take` users of leg `bit` close the cluster.
    Close { bit: usize, take: usize },
}

/// All that the moves still to come depend on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct State {
    /// The paper's S, as bits: the legs that can still give users to multi-leg clusters.
    pub legs: usize,
    /// The paper's j: the size of the open ball part.
    pub ball: usize,
}

/// The dimensions of Algorithm 2's table, known before anything is built. Floats, as 2^d can be huge.
pub struct Size {
    /// The paper's d: the legs that have users.
    pub legs: usize,
    /// The users before the cut-off.
    pub rows: f64,
    /// How many values S can take.
    pub subsets: f64,
    /// How many values j can take.
    pub balls: f64,
}

impl Size {
    pub fn of(spider: &Spider) -> Self {
        let cut_off = spider.cut_off();
        let legs = spider.legs.iter().filter(|leg| !leg.x.is_empty()).count();
        let rows: usize = spider.legs.iter().map(|leg| leg.x.len().min(cut_off)).sum();
        let subsets = (1u64 << legs.min(63)) as f64;
        Self { legs, rows: rows as f64, subsets, balls: (2 * spider.r - 1) as f64 }
    }

    pub fn cells(&self) -> f64 {
        self.rows * self.subsets * self.balls
    }
}

/// The indices `0..len` by rising `value`, with ties in order. One copy serves every short list.
pub fn rising(len: usize, value: &dyn Fn(usize) -> f64) -> Vec<Keyed> {
    let mut order: Vec<Keyed> = (0..len).map(|index| (key(value(index)), index as u32)).collect();
    sort_keyed(&mut order);
    order
}

/// The visiting order and the price of each move.
pub struct Walk<'a> {
    pub spider: &'a Spider,
    /// The leg behind each bit of S. Empty legs get none.
    pub legs: Vec<usize>,
    /// `(bit, index on its leg)` for each user before the cut-off, outward.
    pub users: Vec<(usize, usize)>,
    /// `seen[row * d + bit]`: how many of that leg's users come before `row`.
    seen: Vec<u32>,
}

impl<'a> Walk<'a> {
    pub fn new(spider: &'a Spider) -> Self {
        let legs: Vec<usize> = (0..spider.legs.len()).filter(|&l| !spider.legs[l].x.is_empty()).collect();
        let cut_off = spider.cut_off();
        let mut listed = Vec::new();
        for (bit, &leg) in legs.iter().enumerate() {
            listed.extend((0..spider.legs[leg].x.len().min(cut_off)).map(|index| (bit, index)));
        }
        let order = rising(listed.len(), &|i| spider.legs[legs[listed[i].0]].x[listed[i].1]);
        let users: Vec<_> = order.iter().map(|&(_, i)| listed[i as usize]).collect();
        let mut seen = vec![0; legs.len()];
        for &(bit, _) in &users {
            let row = seen.len();
            seen.extend_from_within(row - legs.len()..);
            seen[row + bit] += 1;
        }
        Self { spider, legs, users, seen }
    }

    /// Every leg in S, and no ball part.
    pub fn start(&self) -> State {
        State { legs: (1 << self.legs.len()) - 1, ball: 0 }
    }

    /// How many values j can take: `0..=2r - 2`.
    pub fn balls(&self) -> usize {
        2 * self.spider.r - 1
    }

    /// How many states a row has.
    pub fn width(&self) -> usize {
        self.balls() << self.legs.len()
    }

    /// A state's place in its row.
    pub fn cell(&self, state: State) -> usize {
        state.legs * self.balls() + state.ball
    }

    /// The state at a place in a row.
    pub fn state(&self, cell: usize) -> State {
        State { legs: cell / self.balls(), ball: cell % self.balls() }
    }

    fn leg(&self, bit: usize) -> &SortedLeg {
        &self.spider.legs[self.legs[bit]]
    }

    fn seen(&self, row: usize, bit: usize) -> usize {
        self.seen[row * self.legs.len() + bit] as usize
    }

    /// R- of the user in `row`.
    pub fn drop_cost(&self, row: usize) -> f64 {
        let (bit, index) = self.users[row];
        self.leg(bit).suffix[index]
    }

    /// The lengths a segment part on leg `bit` may have, when the user in `row` ends a ball of `ball`.
    /// That user is by definition not on the segment's leg.
    pub fn takes(&self, row: usize, ball: usize, bit: usize) -> RangeInclusive<usize> {
        let left = if bit == self.users[row].0 { 0 } else { self.leg(bit).x.len() - self.seen(row, bit) };
        self.spider.r.saturating_sub(ball).max(1)..=left.min(self.balls() - ball)
    }

    /// The next `take` users of leg `bit`, after the user in `row`.
    pub fn segment(&self, row: usize, bit: usize, take: usize) -> Run {
        let from = self.seen(row, bit);
        Run { leg: self.legs[bit], from, to: from + take }
    }

    /// Cost(v, u) and R+(v), where u is the user in `row` and v ends the segment part.
    pub fn close_costs(&self, row: usize, bit: usize, take: usize) -> (f64, f64) {
        let (u_bit, u) = self.users[row];
        let leg = self.leg(bit);
        let end = self.seen(row, bit) + take;
        (leg.sites.cost(-self.leg(u_bit).x[u], leg.x[end - 1]), leg.suffix[end])
    }

    /// Every move open to the user in `row`. Saved choices name moves by their place in this order.
    pub fn for_each_move(&self, row: usize, state: State, visit: &mut dyn FnMut(Move)) {
        if state.legs >> self.users[row].0 & 1 == 0 {
            return visit(Move::Skip);
        }
        visit(Move::Drop);
        if state.ball + 1 < self.balls() {
            visit(Move::Join);
            for bit in (0..self.legs.len()).filter(|bit| state.legs >> bit & 1 == 1) {
                self.takes(row, state.ball + 1, bit).for_each(|take| visit(Move::Close { bit, take }));
            }
        }
    }

    /// The state after `step`, and what the step costs.
    pub fn apply(&self, row: usize, State { legs, ball }: State, step: Move) -> (State, f64) {
        match step {
            Move::Skip => (State { legs, ball }, 0.0),
            Move::Drop => (State { legs: legs & !(1 << self.users[row].0), ball }, self.drop_cost(row)),
            Move::Join => (State { legs, ball: ball + 1 }, 0.0),
            Move::Close { bit, take } => {
                let (cluster, rest) = self.close_costs(row, bit, take);
                (State { legs: legs & !(1 << bit), ball: 0 }, cluster.max(rest))
            }
        }
    }

    /// What the legs still in S pay for their users beyond the cut-off.
    pub fn final_cost(&self, legs: usize) -> f64 {
        let left = (0..self.legs.len()).filter(|bit| legs >> bit & 1 == 1);
        left.map(|bit| self.leg(bit).suffix[self.seen(self.users.len(), bit)]).fold(0.0, f64::max)
    }

    /// The plan made by one move for each row.
    pub fn plan(&self, moves: &[Move]) -> Plan {
        let mut plan = Plan { cuts: vec![0; self.spider.legs.len()], shared: Vec::new() };
        let mut ball = Vec::new();
        for (row, (&step, &(bit, index))) in moves.iter().zip(&self.users).enumerate() {
            if let Move::Join | Move::Close { .. } = step {
                ball.push(Run { leg: self.legs[bit], from: index, to: index + 1 });
                plan.cuts[self.legs[bit]] = index + 1;
            }
            if let Move::Close { bit, take } = step {
                let segment = self.segment(row, bit, take);
                plan.cuts[segment.leg] = segment.to;
                ball.push(segment);
                plan.shared.push(std::mem::take(&mut ball));
            }
        }
        plan
    }
}
