//! One path of Algorithm 1, chosen move by move, and where it can still lead.

use serde::Serialize;

use super::filling::{Filled, MAX_FILLED_CELLS};
use super::trace::{
    Cluster, MAX_TRACED_POINTS, RankedUsers, Step, describe, path_clusters, path_steps, ranked_users,
    small_spider,
};
use super::{Move, State, Walk};
use crate::{Error, Instance};

/// Where some choices have led.
#[derive(Debug, Default, Serialize)]
pub struct Turn {
    /// What ranks stand for.
    pub users: RankedUsers,
    /// The choices made, each an index into the `options` of its turn.
    pub choices: Vec<usize>,
    /// The options that each of those turns had.
    pub offered: Vec<Vec<Step>>,
    /// The moves chosen, with the skips between them.
    pub path: Vec<Step>,
    /// Another path to the state that `path` ends in: the cheapest that the table weighs. May be empty.
    pub rival: Vec<Step>,
    /// The moves open to the next user who has a choice: drop, then join, then each way to close.
    /// None once the path is complete, or has paid an infinite cost.
    pub options: Vec<Step>,
    /// The least cost of any complete path that begins with `path`; infinite if there is none.
    pub finish: f64,
    /// The least cost of any complete path.
    pub optimum: f64,
    /// The grouping, once the path is complete at a finite cost.
    pub clusters: Vec<Cluster>,
}

/// For each row and state, the least that the rest of a path must pay.
struct Futures<'a> {
    walk: &'a Walk<'a>,
    costs: Vec<f64>,
}

impl<'a> Futures<'a> {
    fn new(walk: &'a Walk<'a>) -> Self {
        let rows = walk.users.len();
        let mut futures = Self { walk, costs: vec![f64::INFINITY; (rows + 1) * walk.width()] };
        for index in (0..futures.costs.len()).rev() {
            let row = index / walk.width();
            let state = walk.state(index % walk.width());
            if row < rows {
                futures.costs[index] = futures.best_move(row, state).1;
            } else if state.ball == 0 {
                futures.costs[index] = walk.final_cost(state.legs);
            }
        }
        futures
    }

    fn at(&self, row: usize, state: State) -> f64 {
        self.costs[row * self.walk.width() + self.walk.cell(state)]
    }

    /// The index of the move with the cheapest future, and that cost.
    fn best_move(&self, row: usize, state: State) -> (usize, f64) {
        let mut best = (0, f64::INFINITY);
        let mut index = 0;
        self.walk.for_each_move(row, state, &mut |step| {
            let (after, price) = self.walk.apply(row, state, step);
            let cost = price.max(self.at(row + 1, after));
            if cost < best.1 {
                best = (index, cost);
            }
            index += 1;
        });
        best
    }
}

/// Makes `choices` for as long as they are open, and then up to `best` more, each the best there is.
///
/// # Errors
/// The instance is malformed, infeasible or too big.
pub fn choose(instance: &Instance, choices: &[u32], best: usize) -> Result<Turn, Error> {
    let spider = small_spider(instance, "choose a path by hand", MAX_TRACED_POINTS, MAX_FILLED_CELLS)?;
    let walk = Walk::new(&spider);
    let futures = Futures::new(&walk);
    let mut state = walk.start();
    let mut cost = 0.0f64;
    let mut turn = Turn { users: ranked_users(&spider), optimum: futures.at(0, state), ..Turn::default() };
    let mut moves = Vec::new();
    while moves.len() < walk.users.len() && cost.is_finite() {
        let row = moves.len();
        let mut open = Vec::new();
        walk.for_each_move(row, state, &mut |step| open.push(step));
        if open[0] == Move::Skip {
            moves.push(Move::Skip);
            continue;
        }
        let made = turn.choices.len();
        let choice = match choices.get(made) {
            Some(&choice) => choice as usize,
            None if made - choices.len() < best && futures.at(row, state).is_finite() => {
                futures.best_move(row, state).0
            }
            None => usize::MAX,
        };
        let option = |&step: &Move| {
            let (after, price) = walk.apply(row, state, step);
            describe(&walk, (row, after, cost.max(price)), step, None)
        };
        let options = open.iter().map(option).collect();
        let Some(&step) = open.get(choice) else {
            turn.options = options;
            break;
        };
        turn.offered.push(options);
        let (after, price) = walk.apply(row, state, step);
        state = after;
        cost = cost.max(price);
        moves.push(step);
        turn.choices.push(choice);
    }
    turn.finish = cost.max(futures.at(moves.len(), state));
    if turn.options.is_empty() && turn.finish.is_finite() {
        turn.clusters = path_clusters(&walk, &moves);
    }
    if let Some(row) = moves.iter().rposition(|&step| step != Move::Skip) {
        let chosen = &moves[..=row];
        turn.path = path_steps(&walk, chosen);
        if cost.is_finite() {
            let rival = Filled::new(&walk).ways(row, state).0.into_iter().find(|way| way != chosen);
            turn.rival = path_steps(&walk, &rival.unwrap_or_default());
        }
    }
    Ok(turn)
}
