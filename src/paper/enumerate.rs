//! Algorithm 1: every sequence of moves, with no table. Exponential in the number of users.

use super::{Move, Size, State, Walk};
use crate::Error;
use crate::pace::Progress;
use crate::spider::Spider;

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

/// How many families `search` completes, found without listing them; `None` past `max_moves` moves.
pub fn count_families(walk: &Walk, max_moves: f64) -> Option<f64> {
    let d = walk.legs.len();
    let balls = walk.balls();
    let mut ways = vec![0.0; balls << d];
    ways[walk.start().legs * balls] = 1.0;
    let mut moves = 0.0;
    for (row, &(own, _)) in walk.users.iter().enumerate() {
        let mut next = vec![0.0; ways.len()];
        for (cell, &count) in ways.iter().enumerate().filter(|(_, count)| **count > 0.0) {
            let legs = cell / balls;
            let ball = cell % balls;
            next[(legs & !(1 << own)) * balls + ball] += count;
            if legs >> own & 1 == 1 && ball + 1 < balls {
                next[cell + 1] += count;
                for bit in (0..d).filter(|bit| legs >> bit & 1 == 1) {
                    next[(legs & !(1 << bit)) * balls] +=
                        count * walk.takes(row, ball + 1, bit).count() as f64;
                }
            }
        }
        ways = next;
        moves += ways.iter().sum::<f64>();
        if moves > max_moves {
            return None;
        }
    }
    Some(ways.iter().step_by(balls).sum())
}

/// Tries every family, and gives `progress` the optimum and its proof.
pub async fn search(spider: &Spider, progress: &Progress) {
    try_families(&Walk::new(spider), progress).await;
    progress.lower_bound.set(progress.value.get());
}

/// Offers each improving family to `progress`, and returns how many families there were.
pub async fn try_families(walk: &Walk<'_>, progress: &Progress) -> u64 {
    let mut families = 0;
    let mut path = Vec::new();
    // Moves still to try, each with its row and the state and cost before it.
    let mut pending: Vec<(usize, Move, State, f64)> = Vec::new();
    let mut state = walk.start();
    let mut cost = 0.0f64;
    loop {
        let row = path.len();
        if row < walk.users.len() {
            for_each_move(walk, row, state, |step| pending.push((row, step, state, cost)));
        } else if state.ball == 0 {
            families += 1;
            if cost.max(walk.final_cost(state.legs)) < progress.value.get() {
                progress.offer(walk.spider, walk.plan(&path));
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

fn for_each_move(walk: &Walk, row: usize, state: State, mut visit: impl FnMut(Move)) {
    if state.legs >> walk.users[row].0 & 1 == 0 {
        return visit(Move::Skip);
    }
    visit(Move::Drop);
    if state.ball + 1 < walk.balls() {
        visit(Move::Join);
        for bit in (0..walk.legs.len()).filter(|bit| state.legs >> bit & 1 == 1) {
            walk.takes(row, state.ball + 1, bit).for_each(|take| visit(Move::Close { bit, take }));
        }
    }
}
