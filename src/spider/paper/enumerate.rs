//! Algorithm 1: every sequence of moves, with no table. Exponential in the number of users.

use super::{Move, Size, State, Walk};
use crate::Error;
use crate::search::progress::Progress;
use crate::spider::plan::Plan;
use crate::spider::sorted::Spider;

/// Moves tried: some seconds.
const MAX_MOVES: f64 = 2e8;
/// Counting the moves fills a table like Algorithm 2's, and that must itself be quick.
const MAX_COUNTING_CELLS: f64 = 3e7;

/// Refuses an instance with too many sequences of moves.
pub fn admit(spider: &Spider) -> Result<(), Error> {
    if Size::of(spider).cells() <= MAX_COUNTING_CELLS
        && count_families(&Walk::new(spider), MAX_MOVES).is_some()
    {
        return Ok(());
    }
    let cause = "This is too large for \"enumerate\", which tries every family of clusters. Use \"auto\".";
    Err(Error::TooLarge(cause.into()))
}

/// Algorithm 1's paths through the first rows, counted without listing them.
pub struct Census {
    /// For each state, as `Walk::cell` numbers them, how many paths end in it.
    pub paths: Vec<f64>,
    /// The moves tried when each path tries every move open to it: Algorithm 1's work.
    pub moves_on_paths: f64,
    /// The moves tried when paths in one state try them once between them: Algorithm 2's work.
    pub moves_on_states: f64,
}

impl Census {
    /// Stops early once `moves_on_paths` passes `max_moves`. O(2^d r d) a row.
    pub fn take(walk: &Walk, rows: usize, max_moves: f64) -> Self {
        let paths = vec![0.0; walk.width()];
        let mut census = Self { paths, moves_on_paths: 0.0, moves_on_states: 0.0 };
        census.paths[walk.cell(walk.start())] = 1.0;
        for row in 0..rows {
            if census.moves_on_paths > max_moves {
                break;
            }
            census.visit(walk, row);
        }
        census
    }

    fn visit(&mut self, walk: &Walk, row: usize) {
        let own = walk.users[row].0;
        let before = std::mem::replace(&mut self.paths, vec![0.0; walk.width()]);
        for (cell, &count) in before.iter().enumerate().filter(|(_, count)| **count > 0.0) {
            let State { legs, ball } = walk.state(cell);
            let mut reach = |legs: usize, ball: usize, moves: usize| {
                self.paths[walk.cell(State { legs, ball })] += count * moves as f64;
                self.moves_on_paths += count * moves as f64;
                self.moves_on_states += moves as f64;
            };
            reach(legs & !(1 << own), ball, 1);
            if legs >> own & 1 == 1 && ball + 1 < walk.balls() {
                reach(legs, ball + 1, 1);
                for bit in (0..walk.legs.len()).filter(|bit| legs >> bit & 1 == 1) {
                    reach(legs & !(1 << bit), 0, walk.takes(row, ball + 1, bit).count());
                }
            }
        }
    }
}

/// How many families `search` completes; `None` past `max_moves` moves.
pub fn count_families(walk: &Walk, max_moves: f64) -> Option<f64> {
    let census = Census::take(walk, walk.users.len(), max_moves);
    (census.moves_on_paths <= max_moves).then(|| census.paths.iter().step_by(walk.balls()).sum())
}

/// Tries every family, and gives `progress` the optimum and its proof.
pub async fn search(spider: &Spider, progress: &Progress<Plan>) {
    try_families(&Walk::new(spider), progress).await;
    progress.raise_lower(progress.upper());
}

/// Offers each improving family to `progress`, and returns how many families there were.
pub async fn try_families(walk: &Walk<'_>, progress: &Progress<Plan>) -> u64 {
    let mut families = 0;
    let mut path = Vec::new();
    // Moves still to try, each with its row and the state and cost before it.
    let mut pending: Vec<(usize, Move, State, f64)> = Vec::new();
    let mut state = walk.start();
    let mut cost = 0.0f64;
    loop {
        let row = path.len();
        if row < walk.users.len() {
            walk.for_each_move(row, state, &mut |step| pending.push((row, step, state, cost)));
        } else if state.ball == 0 {
            families += 1;
            if cost.max(walk.final_cost(state.legs)) < progress.upper() {
                progress.offer_plan(walk.spider, walk.plan(&path));
            }
        }
        let Some((row, step, before, cost_before)) = pending.pop() else { return families };
        path.truncate(row);
        path.push(step);
        let (after, price) = walk.apply(row, before, step);
        state = after;
        cost = cost_before.max(price);
        progress.pace.spend(8).await;
    }
}
