//! Algorithm 2's table one cell at a time, with the paths that compete for each cell.

use serde::Serialize;

use super::dp::Table;
use super::enumerate::Census;
use super::trace::{
    Cluster, MAX_TRACED_POINTS, RankedUsers, Step, legs_in, path_clusters, path_steps, ranked_users,
    small_spider,
};
use super::{Move, State, Walk, rising};
use crate::{Error, Instance};

/// The table is filled afresh for every step shown, so it must take only milliseconds.
pub const MAX_FILLED_CELLS: f64 = 3e5;
/// The most competing paths that are spelled out.
const MAX_WAYS: usize = 8;
/// A table with more finite cells than this is reported two rows at a time.
const MAX_WHOLE_CELLS: usize = 1000;

/// The table together with the cost of every cell.
pub struct Filled<'a> {
    walk: &'a Walk<'a>,
    table: Table<'a>,
    /// The start, and then row after row.
    costs: Vec<f64>,
}

/// A move out of a cell of the row before, and what the path costs once it is made.
struct Bid {
    from: State,
    step: Move,
    to: State,
    cost: f64,
}

impl<'a> Filled<'a> {
    /// Runs Algorithm 2.
    pub fn new(walk: &'a Walk<'a>) -> Self {
        let width = walk.width();
        let mut costs = vec![f64::INFINITY; (walk.users.len() + 1) * width];
        costs[walk.cell(walk.start())] = 0.0;
        let table =
            Table::fill_now(walk, &mut |row, state, cost| costs[(row + 1) * width + walk.cell(state)] = cost);
        Self { walk, table, costs }
    }

    /// The finite cells after `rows` rows, in reading order: the fullest S first, then by rising j.
    fn cells(&self, rows: usize) -> Vec<(State, f64)> {
        let mut cells = Vec::new();
        for legs in (0..=self.walk.start().legs).rev() {
            for ball in 0..self.walk.balls() {
                let state = State { legs, ball };
                let cost = self.costs[rows * self.walk.width() + self.walk.cell(state)];
                if cost.is_finite() {
                    cells.push((state, cost));
                }
            }
        }
        cells
    }

    fn for_each_offer(&self, row: usize, visit: &mut dyn FnMut(Bid)) {
        for (from, paid) in self.cells(row) {
            self.walk.for_each_move(row, from, &mut |step| {
                let (to, price) = self.walk.apply(row, from, step);
                if price.is_finite() {
                    visit(Bid { from, step, to, cost: paid.max(price) });
                }
            });
        }
    }

    /// The cheapest few paths that compete for a cell, the survivor first, and how many compete in all.
    /// Each is a survivor of the row before, with one more move.
    pub fn ways(&self, row: usize, state: State) -> (Vec<Vec<Move>>, usize) {
        let mut offers = Vec::new();
        self.for_each_offer(row, &mut |offer| {
            if offer.to == state {
                offers.push(offer);
            }
        });
        let survivor = self.table.back(row, state);
        let mut ways = Vec::new();
        for (_, index) in rising(offers.len(), &|index| offers[index].cost) {
            let Bid { from, step, .. } = offers[index as usize];
            let mut moves = self.table.moves_to(row, from);
            moves.push(step);
            ways.insert(if (step, from) == survivor { 0 } else { ways.len() }, moves);
            ways.truncate(MAX_WAYS);
        }
        (ways, offers.len())
    }

    fn row(&self, index: usize) -> Row {
        let Walk { legs, users, .. } = self.walk;
        let cell = |(state, cost): (State, f64)| Cell {
            legs: legs_in(self.walk, state),
            ball: state.ball,
            cost,
            beyond: self.walk.final_cost(state.legs),
        };
        let user = index.checked_sub(1).map(|row| (legs[users[row].0], users[row].1));
        Row { index, user, cells: self.cells(index).into_iter().map(cell).collect() }
    }

    /// The first step after `step` whose cell two paths compete for.
    fn next_contest(&self, starts: &[usize], step: usize) -> Option<usize> {
        for row in (0..starts.len() - 1).filter(|&row| starts[row + 1] > step + 1) {
            let mut offers = vec![0u32; self.walk.width()];
            self.for_each_offer(row, &mut |offer| offers[self.walk.cell(offer.to)] += 1);
            for (at, (state, _)) in (starts[row]..).zip(self.cells(row + 1)) {
                if at > step && offers[self.walk.cell(state)] > 1 {
                    return Some(at);
                }
            }
        }
        None
    }
}

/// A state that some path reaches at a finite cost.
#[derive(Debug, Serialize)]
pub struct Cell {
    /// S.
    pub legs: Vec<usize>,
    /// j.
    pub ball: usize,
    /// The least cost of those paths.
    pub cost: f64,
    /// What the legs in S pay for their users beyond the cut-off, if the sweep ends in this state.
    pub beyond: f64,
}

/// The states after some users have been visited.
#[derive(Debug, Serialize)]
pub struct Row {
    /// How many. Row 0 is the start.
    pub index: usize,
    /// The last of them, by leg and rank.
    pub user: Option<(usize, usize)>,
    /// In the order of their steps.
    pub cells: Vec<Cell>,
}

/// One moment of the filling. Step 0 is the start, then each finite cell has a step, and the last reads
/// off the answer.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Filling {
    /// What ranks stand for.
    pub users: RankedUsers,
    /// The step at which each row from 1 on begins, and then the last step.
    pub starts: Vec<usize>,
    /// Every row of a small table. Of a large one, the current row and the one before.
    pub rows: Vec<Row>,
    /// The cheapest few paths that compete for the current cell, the survivor first. At the last step,
    /// the winning path.
    pub ways: Vec<Vec<Step>>,
    /// How many compete in all.
    pub offers: usize,
    /// How many of Algorithm 1's paths end in the cell.
    pub paths: f64,
    /// The next step at which paths compete.
    pub next_contest: Option<usize>,
    /// At the last step, the answer.
    pub clusters: Vec<Cluster>,
    /// The optimum.
    pub value: f64,
}

/// The table at `step`, or at the last step if there are not so many.
///
/// # Errors
/// The instance is malformed, infeasible or too big.
pub fn filling(instance: &Instance, step: usize) -> Result<Filling, Error> {
    let spider = small_spider(instance, "show its table", MAX_TRACED_POINTS, MAX_FILLED_CELLS)?;
    let walk = Walk::new(&spider);
    let filled = Filled::new(&walk);
    let rows = walk.users.len();
    let mut starts = vec![1];
    for row in 0..rows {
        starts.push(starts[row] + filled.cells(row + 1).len());
    }
    let mut shown =
        Filling { users: ranked_users(&spider), value: filled.table.optimum, ..Filling::default() };
    shown.next_contest = filled.next_contest(&starts, step.min(starts[rows]));
    let current = starts[..rows].partition_point(|&start| start <= step);
    let reported =
        if starts[rows] <= MAX_WHOLE_CELLS { 0..=rows } else { current.saturating_sub(1)..=current };
    shown.rows = reported.map(|index| filled.row(index)).collect();
    if let Some(row) = current.checked_sub(1) {
        if step < starts[rows] {
            let state = filled.cells(row + 1)[step - starts[row]].0;
            let (ways, offers) = filled.ways(row, state);
            shown.ways = ways.iter().map(|moves| path_steps(&walk, moves)).collect();
            shown.offers = offers;
            shown.paths = Census::take(&walk, row + 1, f64::INFINITY).paths[walk.cell(state)];
        } else {
            let moves = filled.table.winning_moves();
            shown.ways.push(path_steps(&walk, &moves));
            shown.clusters = path_clusters(&walk, &moves);
        }
    }
    shown.starts = starts;
    Ok(shown)
}
