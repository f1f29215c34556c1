//! The paper's two lemmas as moves: any valid grouping becomes suffix-special without costing more.

mod rule;
mod tangle;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::spider::paper::trace::{Cluster, MAX_TRACED_POINTS, RankedUsers, ranked_users, small_spider};
use crate::spider::plan::Run;
use crate::spider::sorted::Spider;
use crate::support::random::Random;
use crate::{Error, Instance};
use tangle::Tangle;

/// Deals to try for one that needs a move. Some spiders have none.
const MAX_DEALS: usize = 20;

/// A grouping, and the move that led to it.
#[derive(Debug, Serialize)]
pub struct Stage {
    /// From the rule: `start`, `split`, `prefix`, `segment`, `ball` or `runs`.
    /// For a student's move: `allowed`, or why not, `small` or `dearer`.
    pub kind: &'static str,
    /// The users that the rule's move names, in the order of `rule::RuleMove::users`.
    pub named: Vec<Run>,
    /// By number, with an empty one for a number not in use. A special cluster's last run is its segment
    /// part, and the run before ends at u.
    pub clusters: Vec<Cluster>,
    /// The clusters that are special, each once those before it are taken away.
    pub special: Vec<usize>,
    /// The cost of the dearest cluster.
    pub cost: f64,
}

/// Every stage from a grouping to its untangled form.
#[derive(Debug, Serialize)]
pub struct Untangling {
    /// What ranks stand for.
    pub users: RankedUsers,
    /// The start, and then one for each move.
    pub stages: Vec<Stage>,
}

/// A move that a student asks for. Users are indices into `Assignment::users`.
#[derive(Debug, Clone, Copy)]
pub enum StudentMove {
    /// The two users change places.
    Swap(usize, usize),
    /// The first user joins the second's cluster.
    HandOver(usize, usize),
    /// The r members nearest to this user leave its cluster, to form a new one.
    Split(usize),
    /// The first user's whole cluster joins the second's.
    Merge(usize, usize),
}

fn admit(instance: &Instance) -> Result<Spider, Error> {
    small_spider(instance, "untangle", MAX_TRACED_POINTS, f64::INFINITY)
}

/// Untangles `groups`, which has each user's cluster. If that is not a valid grouping, it starts from a
/// tangled one that `seed` picks.
///
/// # Errors
/// The instance is malformed, infeasible or too big.
pub fn untangle(instance: &Instance, groups: &[i32], seed: u32) -> Result<Untangling, Error> {
    let spider = admit(instance)?;
    let mut untangling = Untangling { users: ranked_users(&spider), stages: Vec::new() };
    let mut tangle = Tangle::read(&spider, groups).unwrap_or_else(|| tangled(&spider, seed));
    let mut kind = "start";
    let mut named = Vec::new();
    loop {
        let next = rule::next_visible(&mut tangle);
        untangling.stages.push(stage(&tangle, kind, &named));
        let Some(next) = next else { return Ok(untangling) };
        next.apply(&mut tangle);
        kind = next.kind();
        named = next.users();
    }
}

/// What `asked` would make of `groups`, and whether that is allowed.
///
/// # Errors
/// As for [`untangle`], or the grouping is not valid, or `asked` names no user of it.
pub fn attempt(instance: &Instance, groups: &[i32], asked: StudentMove) -> Result<Stage, Error> {
    let spider = admit(instance)?;
    let unfit = || Error::Invalid("That move does not fit this grouping.".into());
    let mut tangle = Tangle::read(&spider, groups).ok_or_else(unfit)?;
    let before = tangle.cost();
    let (StudentMove::Swap(a, b)
    | StudentMove::HandOver(a, b)
    | StudentMove::Merge(a, b)
    | StudentMove::Split(a @ b)) = asked;
    let (a, b) = tangle.user_of(a).zip(tangle.user_of(b)).ok_or_else(unfit)?;
    let too_small =
        tangle.members(tangle.cluster[a]).len() < 2 * spider.r && matches!(asked, StudentMove::Split(_));
    match asked {
        StudentMove::Swap(..) => tangle.swap(a, b),
        StudentMove::HandOver(..) => tangle.hand_over(a, b),
        StudentMove::Split(_) => tangle.split(a),
        StudentMove::Merge(..) => tangle.merge(a, b),
    }
    let kind = if too_small || !tangle.is_valid() {
        "small"
    } else if tangle.cost() > before {
        "dearer"
    } else {
        "allowed"
    };
    Ok(stage(&tangle, kind, &[]))
}

fn tangled(spider: &Spider, seed: u32) -> Tangle<'_> {
    let mut random = Random::new(seed.into());
    let mut tangle = Tangle::deal(spider, &mut random);
    for _ in 1..MAX_DEALS {
        if rule::next_visible(&mut tangle).is_some() {
            break;
        }
        tangle = Tangle::deal(spider, &mut random);
    }
    tangle
}

fn stage(tangle: &Tangle, kind: &'static str, named: &[usize]) -> Stage {
    let priced = |cluster| Cluster::priced(tangle.spider, tangle.runs(cluster));
    Stage {
        kind,
        named: named.iter().map(|&user| tangle.users[user]).collect(),
        clusters: (0..tangle.numbers()).map(priced).collect(),
        special: rule::peel(tangle).0,
        cost: tangle.cost(),
    }
}
