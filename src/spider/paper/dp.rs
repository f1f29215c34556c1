//! Algorithm 2: the least cost of reaching each state (S, j), one row of states for each user.
//!
//! O(2^d r d + r^2 d) time a row, for at most (2r - 1)d^2 rows.

use super::{Move, Size, State, Walk};
use crate::Error;
use crate::search::pace::{Pace, finish};
use crate::search::progress::Progress;
use crate::spider::plan::Plan;
use crate::spider::sorted::Spider;

const MAX_BYTES: f64 = 400e6;
/// Inner-loop steps: some seconds.
const MAX_STEPS: f64 = 4e9;

/// Refuses an instance whose table would be too large or too slow to fill.
pub fn admit(spider: &Spider) -> Result<(), Error> {
    let size = Size::of(spider);
    let bytes = size.cells() + size.subsets * (4.0 * size.rows + 16.0 * size.balls);
    let work = size.legs as f64 * (size.cells() + size.rows * size.balls * size.balls / 2.0);
    if bytes <= MAX_BYTES && work <= MAX_STEPS {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "This is too large for \"dp\": {} legs and r = {} need a table of 2^{0} x {} x {} cells. Use \"auto\".",
        size.legs, spider.r, size.balls as u64, size.rows as u64
    )))
}

/// Fills the table, and gives `progress` the optimum and its proof.
pub async fn search(spider: &Spider, progress: &Progress<Plan>) {
    let walk = Walk::new(spider);
    let table = Table::fill(&walk, &progress.pace, None).await;
    progress.offer_plan(spider, walk.plan(&table.winning_moves()));
    progress.raise_lower(table.optimum);
}

#[derive(Clone, Copy)]
enum Via {
    Skip,
    Drop,
    Join,
    Close,
}

/// The filled table. It keeps how each cell was reached, but only the last row's costs.
pub struct Table<'a> {
    walk: &'a Walk<'a>,
    /// For each row and state, the kind of move that reached it most cheaply.
    via: Vec<Via>,
    /// For each row and S reached by closing: the ball's size times 32, plus the segment's bit.
    closed: Vec<u32>,
    /// The least cost of any complete path.
    pub optimum: f64,
    /// The S in which that path ends.
    winner: usize,
}

/// Hears of each state that has a finite cost once its row is complete.
pub type Listener<'a> = &'a mut dyn FnMut(usize, State, f64);

impl<'a> Table<'a> {
    /// Runs Algorithm 2.
    pub async fn fill(walk: &'a Walk<'a>, pace: &Pace, mut listener: Option<Listener<'_>>) -> Self {
        let d = walk.legs.len();
        let balls = walk.balls();
        let rows = walk.users.len();
        let width = balls << d;
        let via = vec![Via::Skip; rows * width];
        let closed = vec![0; rows << d];
        let mut table = Self { walk, via, closed, optimum: f64::INFINITY, winner: 0 };
        let mut costs = vec![f64::INFINITY; width];
        let mut next = costs.clone();
        costs[walk.start().legs * balls] = 0.0;
        // The cheapest segment part for each ball size and leg does not depend on S.
        let mut closing = vec![f64::INFINITY; balls * d];
        for row in 0..rows {
            for ball in 1..balls {
                (0..d).for_each(|bit| closing[ball * d + bit] = table.best_segment(row, ball, bit).0);
                pace.spend(d * balls).await;
            }
            next.fill(f64::INFINITY);
            for first in (0..1 << d).step_by(256) {
                for legs in first..(first + 256).min(1 << d) {
                    table.relax(row, legs, &costs[legs * balls..][..balls], &closing, &mut next);
                }
                pace.spend(balls << d.min(8)).await;
            }
            std::mem::swap(&mut costs, &mut next);
            if let Some(listener) = &mut listener {
                for (cell, &cost) in costs.iter().enumerate().filter(|(_, cost)| cost.is_finite()) {
                    listener(row, State { legs: cell / balls, ball: cell % balls }, cost);
                }
            }
        }
        for legs in 0..1 << d {
            let total = costs[legs * balls].max(walk.final_cost(legs));
            if total < table.optimum {
                table.optimum = total;
                table.winner = legs;
            }
        }
        table
    }

    /// Runs Algorithm 2 without pausing.
    pub fn fill_now(walk: &'a Walk<'a>, listener: Listener<'_>) -> Self {
        finish(Self::fill(walk, &Pace::default(), Some(listener)))
    }

    /// Tries every move out of the states whose S is `legs`.
    fn relax(&mut self, row: usize, legs: usize, costs: &[f64], closing: &[f64], next: &mut [f64]) {
        let d = self.walk.legs.len();
        let balls = costs.len();
        let own = 1 << self.walk.users[row].0;
        let drop_cost = self.walk.drop_cost(row);
        let via = &mut self.via[row * next.len()..];
        let mut offer = |legs: usize, ball: usize, cost: f64, kind: Via| {
            let cell = legs * balls + ball;
            let better = cost < next[cell];
            if better {
                next[cell] = cost;
                via[cell] = kind;
            }
            better
        };
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        for (ball, &cost) in costs.iter().enumerate().filter(|(_, cost)| **cost < f64::INFINITY) {
            if legs & own == 0 {
                offer(legs, ball, cost, Via::Skip);
                continue;
            }
            offer(legs & !own, ball, larger(cost, drop_cost), Via::Drop);
            if ball + 1 < balls {
                offer(legs, ball + 1, cost, Via::Join);
                let mut untried = legs;
                while untried != 0 {
                    let bit = untried.trailing_zeros() as usize;
                    untried &= !(1 << bit);
                    let rest = legs & !(1 << bit);
                    if offer(rest, 0, larger(cost, closing[(ball + 1) * d + bit]), Via::Close) {
                        self.closed[(row << d) + rest] = ((ball + 1) * 32 + bit) as u32;
                    }
                }
            }
        }
    }

    /// The cost and length of the cheapest segment part on leg `bit`.
    fn best_segment(&self, row: usize, ball: usize, bit: usize) -> (f64, usize) {
        self.walk.takes(row, ball, bit).fold((f64::INFINITY, 0), |best, take| {
            let (cluster, rest) = self.walk.close_costs(row, bit, take);
            if cluster.max(rest) < best.0 { (cluster.max(rest), take) } else { best }
        })
    }

    /// The move that reached `state` in `row`, and the state it started from.
    pub fn back(&self, row: usize, state: State) -> (Move, State) {
        let State { legs, ball } = state;
        let subset = (row << self.walk.legs.len()) + legs;
        match self.via[subset * self.walk.balls() + ball] {
            Via::Skip => (Move::Skip, state),
            Via::Drop => (Move::Drop, State { legs: legs | 1 << self.walk.users[row].0, ball }),
            Via::Join => (Move::Join, State { legs, ball: ball - 1 }),
            Via::Close => {
                let ball = self.closed[subset] as usize / 32;
                let bit = self.closed[subset] as usize % 32;
                let take = self.best_segment(row, ball, bit).1;
                (Move::Close { bit, take }, State { legs: legs | 1 << bit, ball: ball - 1 })
            }
        }
    }

    /// One move for each row, along a path that costs `optimum`.
    pub fn winning_moves(&self) -> Vec<Move> {
        self.moves_to(self.walk.users.len(), State { legs: self.winner, ball: 0 })
    }

    /// The path that the table keeps to `state`, through the first `rows` rows.
    pub fn moves_to(&self, rows: usize, mut state: State) -> Vec<Move> {
        let mut moves = vec![Move::Skip; rows];
        for row in (0..rows).rev() {
            let (step, before) = self.back(row, state);
            moves[row] = step;
            state = before;
        }
        moves
    }
}
