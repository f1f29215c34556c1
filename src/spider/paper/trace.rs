//! A record of Algorithm 2 at work, for replay. Users are named by leg and by rank from the centre.

use serde::Serialize;

use super::dp::Table;
use super::enumerate::count_families;
use super::{Move, Size, State, Walk};
use crate::spider::line;
use crate::spider::plan::{Run, best_facility, cluster_cost};
use crate::spider::sorted::Spider;
use crate::{Error, Instance, Place, Problem};

/// Past these, a replay is too long to watch and too slow to record between two frames.
pub const MAX_TRACED_POINTS: u64 = 200;
pub const MAX_TRACED_CELLS: f64 = 3e6;
/// The whole table is kept when it has at most this many finite cells.
const MAX_KEPT_CELLS: usize = 4000;

/// One entry of the line case: R- of the user `from`, which is R+ of the user before it.
#[derive(Debug, Serialize)]
pub struct LineEntry {
    /// The leg, by its index in the instance.
    pub leg: usize,
    /// How many of its first users are left out.
    pub from: usize,
    /// The optimum for the rest alone; infinite if they are fewer than r.
    pub value: f64,
    /// Clusters that reach `value`; none if it is infinite.
    pub clusters: Vec<Run>,
    /// The same clusters, with their costs and facilities.
    pub priced: Vec<Cluster>,
    /// The line recurrence: `value` is the least of these terms.
    pub terms: Vec<LineTerm>,
}

/// One size for the first cluster of a line, from r to 2r - 1. The term is the larger of its two costs.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct LineTerm {
    /// The first cluster.
    pub run: Run,
    /// Its cost.
    pub cluster_cost: f64,
    /// R+ of its last user.
    pub rest_cost: f64,
}

/// The two places that a cluster's cost is the distance between.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct Measure {
    /// A user at one end of the cluster.
    pub from: Place,
    /// The user at its other end, or in gathering its facility.
    pub to: Place,
    /// That facility, as an index into `Assignment::facilities`.
    pub facility: Option<u32>,
}

/// A move, and the cell of the table it leads to.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    /// The row of the table, which is the visited user's rank across all legs.
    pub row: usize,
    /// `skip`, `drop`, `join` or `close`.
    pub kind: &'static str,
    /// The visited user's leg.
    pub leg: usize,
    /// The visited user's rank on that leg.
    pub user: usize,
    /// The segment part, if a cluster closes.
    pub segment: Option<Run>,
    /// Cost(v, u) of the cluster that closes.
    pub cluster_cost: f64,
    /// R- of a dropped user, or R+ of a segment's last user.
    pub rest_cost: f64,
    /// Where `cluster_cost` is measured.
    pub cluster_measure: Option<Measure>,
    /// Where `rest_cost` is measured, if it is finite and anyone is left.
    pub rest_measure: Option<Measure>,
    /// S after the move.
    pub legs: Vec<usize>,
    /// j after the move.
    pub ball: usize,
    /// The most paid so far, this move included.
    pub cost: f64,
    /// The step before, as an index into the same list.
    pub parent: Option<usize>,
}

/// One cluster of the answer.
#[derive(Debug, Serialize)]
pub struct Cluster {
    /// Its users.
    pub runs: Vec<Run>,
    /// Its width, or the longest trip to its facility.
    pub cost: f64,
    /// An index into `Assignment::facilities`.
    pub facility: Option<u32>,
    /// Where `cost` is measured, unless the cluster is empty.
    pub measure: Option<Measure>,
}

/// One run of Algorithm 2, from the line case to the answer.
#[derive(Debug, Serialize)]
pub struct Trace {
    /// For each leg, its users outward: position, and index into `Assignment::users`.
    pub users: Vec<Vec<(f64, u32)>>,
    /// The line case in the order it is filled: leg by leg, from the outside in.
    pub line: Vec<LineEntry>,
    /// The winning path.
    pub path: Vec<Step>,
    /// The special clusters in the order they close, then the single-leg ones.
    pub clusters: Vec<Cluster>,
    /// Every finite cell, row by row, on small instances.
    pub table: Option<Vec<Step>>,
    /// How many families Algorithm 1 tries.
    pub families: f64,
    /// How many finite cells Algorithm 2 fills.
    pub states: usize,
    /// The optimum.
    pub value: f64,
}

/// Runs Algorithm 2 and records it, in O(2^d r d + r^2 d) time for each user.
///
/// # Errors
/// [`Error::Invalid`] if the instance is malformed or infeasible. [`Error::TooLarge`] past 200 users,
/// facilities or legs, or 3 million cells.
pub fn trace(instance: &Instance) -> Result<Trace, Error> {
    let spider = small_spider(instance, "step through", MAX_TRACED_POINTS, MAX_TRACED_CELLS)?;
    let walk = Walk::new(&spider);
    let mut cells = Vec::new();
    let mut states = 0;
    let table = Table::fill_now(&walk, &mut |row, state, cost| {
        states += 1;
        if states <= MAX_KEPT_CELLS {
            cells.push((row, state, cost));
        }
    });
    let moves = table.winning_moves();
    Ok(Trace {
        users: ranked_users(&spider),
        line: line_entries(&spider),
        path: path_steps(&walk, &moves),
        clusters: path_clusters(&walk, &moves),
        table: (states <= MAX_KEPT_CELLS).then(|| table_steps(&walk, &table, &cells)),
        families: count_families(&walk, f64::INFINITY).unwrap_or(f64::INFINITY),
        states,
        value: table.optimum,
    })
}

/// The spider of a feasible instance that is small enough for `task`, which the refusal names.
pub fn small_spider(
    instance: &Instance,
    task: &str,
    max_points: u64,
    max_cells: f64,
) -> Result<Spider, Error> {
    instance.validate()?;
    if let Some(reason) = instance.infeasibility() {
        return Err(Error::Invalid(reason));
    }
    let too_big = |cause: String| Err(Error::TooLarge(format!("This spider is too big to {task}: {cause}.")));
    let legs = instance.legs.len() as u64;
    let facilities = instance.facility_count() as u64;
    for (count, what) in [(instance.user_count(), "users"), (facilities, "facilities"), (legs, "legs")] {
        if count > max_points {
            return too_big(format!("it has {count} {what} and the limit is {max_points}"));
        }
    }
    let spider = Spider::new(instance);
    let size = Size::of(&spider);
    if size.cells() > max_cells {
        return too_big(format!(
            "its table needs 2^{} x {} cells for each user",
            size.legs, size.balls as u64
        ));
    }
    Ok(spider)
}

/// For each leg, its users outward: position, and index into `Assignment::users`.
pub type RankedUsers = Vec<Vec<(f64, u32)>>;

/// What a rank on a leg stands for.
pub fn ranked_users(spider: &Spider) -> RankedUsers {
    let user = |leg: usize, rank| (spider.legs[leg].x[rank], spider.entry(leg, rank) as u32);
    let users = |leg: usize| (0..spider.legs[leg].x.len()).map(|rank| user(leg, rank)).collect();
    (0..spider.legs.len()).map(users).collect()
}

impl Cluster {
    /// The users in `runs`, at their best facility. Nobody costs nothing.
    pub(crate) fn priced(spider: &Spider, runs: Vec<Run>) -> Self {
        if runs.is_empty() {
            return Self { runs, cost: 0.0, facility: None, measure: None };
        }
        let facility = (spider.problem == Problem::Gathering).then(|| best_facility(spider, &runs));
        let measure = Some(Measure::of(spider, &runs, facility));
        Self { cost: cluster_cost(spider, &runs), facility, measure, runs }
    }
}

impl Measure {
    fn of(spider: &Spider, runs: &[Run], facility: Option<u32>) -> Self {
        let place = |leg: usize, rank: usize| Place { leg, x: spider.legs[leg].x[rank] };
        let farthest_from = |origin: Place| {
            let ends = runs.iter().flat_map(|run| [place(run.leg, run.from), place(run.leg, run.to - 1)]);
            ends.max_by(|a, b| origin.distance(*a).total_cmp(&origin.distance(*b))).unwrap_or(origin)
        };
        // The user farthest from the centre is one end of the cluster's width.
        let to = facility
            .map_or_else(|| farthest_from(Place { leg: 0, x: 0.0 }), |id| spider.facilities[id as usize]);
        Self { from: farthest_from(to), to, facility }
    }
}

/// The grouping that a complete path of finite cost makes: special clusters first.
pub fn path_clusters(walk: &Walk, moves: &[Move]) -> Vec<Cluster> {
    let plan = walk.plan(moves);
    let mut groups = plan.shared;
    for (leg, &cut) in plan.cuts.iter().enumerate() {
        groups.extend(single_leg_clusters(walk.spider, leg, cut).iter().map(|&run| vec![run]));
    }
    groups.into_iter().map(|runs| Cluster::priced(walk.spider, runs)).collect()
}

fn single_leg_clusters(spider: &Spider, index: usize, cut: usize) -> Vec<Run> {
    let leg = &spider.legs[index];
    if leg.suffix[cut].is_infinite() {
        return Vec::new();
    }
    let clusters = line::split(&leg.x, &leg.sites, &leg.suffix, spider.r, cut);
    clusters.iter().map(|users| Run { leg: index, from: users.start, to: users.end }).collect()
}

/// Where the optimum of a leg without its first `cut` users is measured: in its dearest cluster.
fn rest_measure(spider: &Spider, leg: usize, cut: usize) -> Option<Measure> {
    let runs = single_leg_clusters(spider, leg, cut);
    let clusters = runs.into_iter().map(|run| Cluster::priced(spider, vec![run]));
    clusters.max_by(|a, b| a.cost.total_cmp(&b.cost))?.measure
}

fn line_entries(spider: &Spider) -> Vec<LineEntry> {
    let mut entries = Vec::new();
    for (leg, sorted) in spider.legs.iter().enumerate() {
        for from in (0..sorted.x.len()).rev() {
            let clusters = single_leg_clusters(spider, leg, from);
            let priced = clusters.iter().map(|&run| Cluster::priced(spider, vec![run])).collect();
            let term = |to: usize| {
                let run = Run { leg, from, to };
                LineTerm { run, cluster_cost: cluster_cost(spider, &[run]), rest_cost: sorted.suffix[to] }
            };
            let terms = (from + spider.r..(from + 2 * spider.r).min(sorted.x.len() + 1)).map(term).collect();
            entries.push(LineEntry { leg, from, value: sorted.suffix[from], clusters, priced, terms });
        }
    }
    entries
}

/// The steps that `moves` make from the start.
pub fn path_steps(walk: &Walk, moves: &[Move]) -> Vec<Step> {
    let mut state = walk.start();
    let mut cost = 0.0f64;
    let mut steps = Vec::new();
    for (row, &step) in moves.iter().enumerate() {
        let (after, price) = walk.apply(row, state, step);
        state = after;
        cost = cost.max(price);
        steps.push(describe(walk, (row, state, cost), step, row.checked_sub(1)));
    }
    steps
}

fn table_steps(walk: &Walk, table: &Table, cells: &[(usize, State, f64)]) -> Vec<Step> {
    let order = |row: usize, state: State| (row, state.legs, state.ball);
    let step_to = |&cell: &(usize, State, f64)| {
        let (step, before) = table.back(cell.0, cell.1);
        let find = |row| cells.partition_point(|other| order(other.0, other.1) < order(row, before));
        describe(walk, cell, step, cell.0.checked_sub(1).map(find))
    };
    cells.iter().map(step_to).collect()
}

/// The legs in S, by their indices in the instance.
pub fn legs_in(walk: &Walk, state: State) -> Vec<usize> {
    (0..walk.legs.len()).filter(|bit| state.legs >> bit & 1 == 1).map(|bit| walk.legs[bit]).collect()
}

/// `step`, and the cell that it leads to: its row, state and cost.
pub fn describe(
    walk: &Walk,
    (row, state, cost): (usize, State, f64),
    step: Move,
    parent: Option<usize>,
) -> Step {
    let (kind, segment, (cluster_cost, rest_cost)) = match step {
        Move::Skip => ("skip", None, (0.0, 0.0)),
        Move::Drop => ("drop", None, (0.0, walk.drop_cost(row))),
        Move::Join => ("join", None, (0.0, 0.0)),
        Move::Close { bit, take } => {
            ("close", Some(walk.segment(row, bit, take)), walk.close_costs(row, bit, take))
        }
    };
    let (bit, user) = walk.users[row];
    let leg = walk.legs[bit];
    // u and the segment part hold both ends of the cluster, so the rest of the ball part does not matter.
    let ends = |segment| vec![Run { leg, from: user, to: user + 1 }, segment];
    let cluster_measure = segment.and_then(|segment| Cluster::priced(walk.spider, ends(segment)).measure);
    let rest = segment.map(|run| (run.leg, run.to)).or((step == Move::Drop).then_some((leg, user)));
    Step {
        row,
        kind,
        leg,
        user,
        segment,
        cluster_cost,
        rest_cost,
        cluster_measure,
        rest_measure: rest.and_then(|(leg, cut)| rest_measure(walk.spider, leg, cut)),
        legs: legs_in(walk, state),
        ball: state.ball,
        cost,
        parent,
    }
}
