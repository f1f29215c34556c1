//! The working that the lesson shows: every term of a recurrence, and not only the one that wins.

use serde::Serialize;

use crate::classroom::exercise::greedy_cost;
use crate::spider::paper::dp::Table;
use crate::spider::paper::filling::MAX_FILLED_CELLS;
use crate::spider::paper::trace::{MAX_TRACED_POINTS, small_spider};
use crate::spider::paper::{Move, Size, State, Walk};
use crate::spider::sorted::Spider;
use crate::{Error, Instance, Place, Problem};

/// A cluster, priced as one would by hand.
#[derive(Debug, Serialize)]
pub struct Priced {
    /// Its users, outward, with ties by leg.
    pub members: Vec<Place>,
    /// Its last user.
    pub v: Place,
    /// Its last user off v's leg. A single-leg cluster has none.
    pub u: Option<Place>,
    /// How many of the members are its ball part.
    pub ball: usize,
    /// The end opposite v: u, or else the first member.
    pub near: Place,
    /// In gathering, each facility with its distances to `near` and to v.
    pub trips: Vec<(Place, f64, f64)>,
    /// The best facility, or in clustering the midpoint of the two ends.
    pub meeting: Place,
    /// Its width, or the longest trip to `meeting`.
    pub cost: f64,
}

fn price(spider: &Spider, mut members: Vec<Place>) -> Priced {
    members.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.leg.cmp(&b.leg)));
    let v = members[members.len() - 1];
    let ball = members.iter().rposition(|member| member.leg != v.leg).map_or(0, |last| last + 1);
    let u = members[..ball].last().copied();
    let near = u.unwrap_or(members[0]);
    let usable = if spider.problem == Problem::Gathering { &spider.facilities[..] } else { &[] };
    let trips: Vec<_> = usable.iter().map(|&site| (site, site.distance(near), site.distance(v))).collect();
    let width = near.distance(v);
    let (meeting, cost) = (trips.iter().map(|&(site, first, second)| (site, first.max(second))))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((Place { leg: v.leg, x: v.x - width / 2.0 }, width));
    Priced { members, v, u, ball, near, trips, meeting, cost }
}

/// A cluster of a grouping, and the users that keep it from being special.
#[derive(Debug, Serialize)]
pub struct Judged {
    /// The cluster.
    pub cluster: Priced,
    /// Users of other multi-leg clusters who come before u or stand on v's leg.
    pub passed: Vec<Place>,
    /// It is multi-leg, and passes over nobody.
    pub special: bool,
}

fn admit(instance: &Instance) -> Result<Spider, Error> {
    small_spider(instance, "work by hand", MAX_TRACED_POINTS, MAX_FILLED_CELLS)
}

/// Prices clusters, which need not be valid nor hold everyone. Empty ones are left out.
///
/// # Errors
/// The instance is malformed, infeasible or too big.
pub fn judge(instance: &Instance, clusters: Vec<Vec<Place>>) -> Result<Vec<Judged>, Error> {
    let spider = admit(instance)?;
    let priced: Vec<Priced> = clusters
        .into_iter()
        .filter(|members| !members.is_empty())
        .map(|members| price(&spider, members))
        .collect();
    let passed_by = |index: usize| -> Vec<Place> {
        let Priced { u: Some(u), v, .. } = priced[index] else { return Vec::new() };
        let others =
            priced.iter().enumerate().filter(|(other, cluster)| *other != index && cluster.u.is_some());
        let users = others.flat_map(|(_, cluster)| cluster.members.iter().copied());
        users.filter(|user| user.leg == v.leg || (user.x, user.leg) < (u.x, u.leg)).collect()
    };
    let passed: Vec<_> = (0..priced.len()).map(passed_by).collect();
    let judged = priced.into_iter().zip(passed).map(|(cluster, passed)| {
        let special = cluster.u.is_some() && passed.is_empty();
        Judged { cluster, passed, special }
    });
    Ok(judged.collect())
}

/// One way to begin a tail of a leg.
#[derive(Debug, Serialize)]
pub struct Term {
    /// The first cluster.
    pub first: Priced,
    /// R of the users after it.
    pub rest: f64,
    /// The larger of the two costs.
    pub cost: f64,
}

/// A leg from one user on.
#[derive(Debug, Serialize)]
pub struct Tail {
    /// R, as the solver has it.
    pub value: f64,
    /// One for each size of first cluster, from r to 2r - 1, that there are users for.
    pub terms: Vec<Term>,
}

fn tails(spider: &Spider, leg: usize) -> Vec<Tail> {
    let (x, suffix) = (&spider.legs[leg].x, &spider.legs[leg].suffix);
    let tail = |from: usize| {
        let term = |to: usize| {
            let first = price(spider, (from..to).map(|rank| Place { leg, x: x[rank] }).collect());
            Term { rest: suffix[to], cost: first.cost.max(suffix[to]), first }
        };
        let ends = from + spider.r..(from + 2 * spider.r).min(x.len() + 1);
        Tail { value: suffix[from], terms: ends.map(term).collect() }
    };
    (0..=x.len()).map(tail).collect()
}

/// A state and its cost.
#[derive(Debug, Clone, Serialize)]
pub struct LessonCell {
    /// S.
    pub legs: Vec<usize>,
    /// j.
    pub ball: usize,
    /// The most paid on the way.
    pub cost: f64,
}

/// A move out of a finite cell of the row before.
#[derive(Debug, Serialize)]
pub struct Offer {
    /// `skip`, `drop`, `join` or `close`.
    pub kind: &'static str,
    /// The cell that it reads.
    pub from: LessonCell,
    /// The state that it leads to, and its bid for that cell, which may be infinite.
    pub to: LessonCell,
    /// The segment part, if a cluster closes.
    pub segment: Vec<Place>,
    /// R- for a drop. Cost(v, u) and R+(v) for a close.
    pub payments: Vec<f64>,
}

/// One user's row of the table.
#[derive(Debug, Serialize)]
pub struct LessonRow {
    /// Whose row it is.
    pub user: Place,
    /// Its finite cells, as the solver has them.
    pub cells: Vec<LessonCell>,
    /// Every move into it.
    pub offers: Vec<Offer>,
}

fn rows(walk: &Walk) -> Vec<LessonRow> {
    let place = |leg: usize, rank: usize| Place { leg, x: walk.spider.legs[leg].x[rank] };
    let cell = |state: State, cost: f64| {
        let bits = (0..walk.legs.len()).filter(|bit| state.legs >> bit & 1 == 1);
        LessonCell { legs: bits.map(|bit| walk.legs[bit]).collect(), ball: state.ball, cost }
    };
    let offer = |row: usize, (state, paid): (State, f64), step: Move| {
        let (kind, segment, payments) = match step {
            Move::Skip => ("skip", Vec::new(), Vec::new()),
            Move::Join => ("join", Vec::new(), Vec::new()),
            Move::Drop => ("drop", Vec::new(), vec![walk.drop_cost(row)]),
            Move::Close { bit, take } => {
                let run = walk.segment(row, bit, take);
                let (cluster, rest) = walk.close_costs(row, bit, take);
                ("close", (run.from..run.to).map(|rank| place(run.leg, rank)).collect(), vec![cluster, rest])
            }
        };
        let (after, payment) = walk.apply(row, state, step);
        Offer { kind, from: cell(state, paid), to: cell(after, paid.max(payment)), segment, payments }
    };
    let mut finite = vec![Vec::new(); walk.users.len() + 1];
    finite[0].push((walk.start(), 0.0));
    Table::fill_now(walk, &mut |row, state, cost| finite[row + 1].push((state, cost)));
    let row_of = |(row, &(bit, rank)): (usize, &(usize, usize))| {
        let mut offers = Vec::new();
        for &from in &finite[row] {
            walk.for_each_move(row, from.0, &mut |step| offers.push(offer(row, from, step)));
        }
        let cells = finite[row + 1].iter().map(|&(state, cost)| cell(state, cost)).collect();
        LessonRow { user: place(walk.legs[bit], rank), cells, offers }
    };
    walk.users.iter().enumerate().map(row_of).collect()
}

/// All the working for one spider.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct LessonWorking {
    /// For each leg, the line case from each user on, and then for nobody.
    pub lines: Vec<Vec<Tail>>,
    /// Algorithm 2's table.
    pub rows: Vec<LessonRow>,
    /// (2r - 1)d.
    pub cut_off: usize,
    /// The cells of the whole table, finite or not.
    pub cells: f64,
    /// What the greedy rule costs.
    pub greedy: f64,
}

/// Works the line case and the table.
///
/// # Errors
/// The instance is malformed, infeasible or too big.
pub fn working(instance: &Instance) -> Result<LessonWorking, Error> {
    let spider = admit(instance)?;
    Ok(LessonWorking {
        lines: (0..spider.legs.len()).map(|leg| tails(&spider, leg)).collect(),
        rows: rows(&Walk::new(&spider)),
        cut_off: spider.cut_off(),
        cells: Size::of(&spider).cells(),
        greedy: greedy_cost(&spider),
    })
}
