//! Measures a grouping from the raw input. It calls nothing in the solvers, so it can judge them.

use serde::Serialize;

use crate::{Assignment, Error, Instance, MAX_POINTS, Place, Problem, Share, Shares, Solution, Status, Tree};

/// The measurements of a grouping, which may be unfinished.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Audit {
    /// Everyone is grouped, and every cluster in use has at least r users.
    pub valid: bool,
    /// The largest of `costs`, or 0.
    pub value: f64,
    /// The number of users in no cluster.
    pub ungrouped: usize,
    /// The users in each cluster, by its number. An unused number has size 0 and cost 0.
    pub sizes: Vec<u32>,
    /// The diameter of each cluster, or its longest trip.
    pub costs: Vec<f64>,
}

/// A leg, and a depth on it: the distance from the centre.
type LegAndDepth = (usize, f64);

/// Measures along the legs. Each leg continues its parent's line if it has the most legs behind it, so
/// the way from any leg to the centre changes line O(log d) times.
struct Ruler {
    /// The depth at which each leg starts.
    starts: Vec<f64>,
    parents: Vec<Option<usize>>,
    /// For each leg the first leg of its line, and the next one.
    firsts: Vec<usize>,
    nexts: Vec<usize>,
}

impl Ruler {
    fn new(legs: usize, forks: &[Option<Place>]) -> Self {
        let mut ruler = Self {
            starts: vec![0.0; legs],
            parents: vec![None; legs],
            firsts: (0..legs).collect(),
            nexts: vec![0; legs],
        };
        let mut behind = vec![0; legs];
        let mut most_behind = vec![0; legs];
        for (leg, fork) in forks.iter().enumerate().rev() {
            let Some(Place { leg: parent, .. }) = *fork else { continue };
            behind[parent] += behind[leg] + 1;
            if behind[leg] >= most_behind[parent] {
                most_behind[parent] = behind[leg];
                ruler.nexts[parent] = leg;
            }
        }
        for (leg, fork) in forks.iter().enumerate() {
            let Some(Place { leg: parent, x }) = *fork else { continue };
            ruler.starts[leg] = ruler.starts[parent] + x;
            ruler.parents[leg] = Some(parent);
            if ruler.nexts[parent] == leg {
                ruler.firsts[leg] = ruler.firsts[parent];
            }
        }
        ruler
    }

    fn point(&self, leg: usize, x: f64) -> LegAndDepth {
        (leg, self.starts[leg] + x)
    }

    fn distance(&self, a: LegAndDepth, b: LegAndDepth) -> f64 {
        let meeting = self.meeting_depth(a, b);
        (a.1 - meeting) + (b.1 - meeting)
    }

    /// Moves the two points towards the centre until they are on one leg.
    fn meeting_depth(&self, mut a: LegAndDepth, mut b: LegAndDepth) -> f64 {
        while self.firsts[a.0] != self.firsts[b.0] {
            let later = if self.firsts[a.0] > self.firsts[b.0] { &mut a } else { &mut b };
            let first = self.firsts[later.0];
            let Some(parent) = self.parents[first] else { return 0.0 };
            *later = (parent, self.starts[first]);
        }
        let (earlier, later) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        earlier.1.min(if a.0 == b.0 { later.1 } else { self.starts[self.nexts[earlier.0]] })
    }
}

/// Recomputes sizes and costs, in linear time.
///
/// # Errors
/// The assignment does not fit the instance, or in gathering a cluster has no facility or two.
pub fn audit(instance: &Instance, assignment: &Assignment) -> Result<Audit, Error> {
    instance.validate()?;
    measure(instance, &[], &assignment.clone().into())
}

/// [`audit`] for valid input, which may fork.
fn measure(instance: &Instance, forks: &[Option<Place>], shares: &Shares) -> Result<Audit, Error> {
    let ruler = &Ruler::new(instance.legs.len(), forks);
    let invalid = |cause: &str| Err(Error::Invalid(format!("the grouping {cause}")));
    let mut ungrouped = 0;
    shares
        .for_each(instance, |share| ungrouped += if share.cluster < 0 { share.count as usize } else { 0 })?;
    // The tables below have a row for every number up to the largest.
    let numbers = (instance.user_count() as usize).min(MAX_POINTS).max(shares.clusters.len());
    let allowed = -1..(numbers + shares.facilities.len()) as i32;
    let used = || shares.clusters.iter().chain(&shares.facilities);
    if !used().all(|cluster| allowed.contains(cluster)) {
        return invalid("has a cluster number out of range");
    }
    let clusters = used().max().map_or(0, |&last| (last + 1) as usize);
    let point_of = |share: Share| ruler.point(share.leg, instance.legs[share.leg].users[share.stack].x);

    // A cluster's cost is the largest distance from its anchor: its facility, or else its outermost
    // user, because in a tree the point farthest from the root ends a diameter.
    let mut anchors: Vec<Option<LegAndDepth>> = vec![None; clusters];
    if instance.problem == Problem::Gathering {
        let legs = instance.legs.iter().enumerate();
        let points = legs.flat_map(|(l, leg)| leg.facilities.iter().map(move |&y| ruler.point(l, y)));
        for (point, &cluster) in points.zip(&shares.facilities) {
            if cluster >= 0 && anchors[cluster as usize].replace(point).is_some() {
                return invalid("gives one cluster two facilities");
            }
        }
    } else {
        shares.for_each(instance, |share| {
            let Ok(cluster) = usize::try_from(share.cluster) else { return };
            let point = point_of(share);
            anchors[cluster] = anchors[cluster].filter(|anchor| anchor.1 >= point.1).or(Some(point));
        })?;
    }
    if shares.clusters.iter().any(|&cluster| cluster >= 0 && anchors[cluster as usize].is_none()) {
        return invalid("has a cluster with no facility");
    }
    let (mut sizes, mut costs) = (vec![0u32; clusters], vec![0.0f64; clusters]);
    shares.for_each(instance, |share| {
        let Ok(cluster) = usize::try_from(share.cluster) else { return };
        let Some(anchor) = anchors[cluster] else { return };
        sizes[cluster] += share.count;
        costs[cluster] = costs[cluster].max(ruler.distance(point_of(share), anchor));
    })?;
    let valid = ungrouped == 0 && sizes.iter().all(|&size| size == 0 || u64::from(size) >= instance.r);
    Ok(Audit { valid, value: costs.iter().copied().fold(0.0, f64::max), ungrouped, sizes, costs })
}

/// Confirms everything a solution says about itself, except that its lower bound is true. Linear time.
///
/// # Errors
/// The first thing that the solution gets wrong, or those of [`audit`].
pub fn verify(instance: &Instance, solution: &Solution) -> Result<(), Error> {
    if solution.status != Status::Infeasible {
        instance.validate()?;
    }
    confirm(instance, &[], solution, &solution.assignment.clone().into())
}

/// [`verify`] for valid input, which may fork.
fn confirm<G>(
    instance: &Instance,
    forks: &[Option<Place>],
    solution: &Solution<G>,
    shares: &Shares,
) -> Result<(), Error> {
    let require = |holds: bool, fault: &str| if holds { Ok(()) } else { Err(Error::Invalid(fault.into())) };
    let users = instance.user_count();
    let unserved = instance.problem == Problem::Gathering && instance.facility_count() == 0;
    let impossible = users > 0 && (users < instance.r || unserved);
    require(impossible == (solution.status == Status::Infeasible), "wrong about feasibility")?;
    if impossible {
        return require(solution.value.is_none() && solution.reason.is_some(), "infeasible without a reason");
    }
    let found = measure(instance, forks, shares)?;
    require(found.valid && !found.sizes.contains(&0), "a user is left out or a cluster is too small")?;
    require(solution.value == Some(found.value), "the value is not the grouping's cost")?;
    require(found.sizes == solution.cluster_sizes, "wrong cluster sizes")?;
    require(found.costs == solution.cluster_costs, "wrong cluster costs")?;
    let ruler = Ruler::new(instance.legs.len(), forks);
    let point = |place: Place| (place.leg < instance.legs.len()).then(|| ruler.point(place.leg, place.x));
    let width = solution.bottleneck.map_or(Some(0.0), |(_, a, b)| Some(ruler.distance(point(a)?, point(b)?)));
    require(width == Some(found.value), "the bottleneck is not as long as the value")?;
    require(solution.lower_bound <= found.value, "the lower bound is above the value")?;
    require((solution.status == Status::Optimal) == (solution.lower_bound == found.value), "wrong status")
}

impl Tree {
    /// Like [`audit`], in O(n log d) time for n users and d legs.
    ///
    /// # Errors
    /// Those of [`audit`] and [`Tree::validate`].
    pub fn audit(&self, assignment: &Assignment) -> Result<Audit, Error> {
        self.validate()?;
        measure(&self.instance, &self.forks, &assignment.clone().into())
    }

    /// Like [`Tree::audit`], in time that follows the entries of `shares` and not their counts.
    ///
    /// # Errors
    /// Those of [`Tree::audit`].
    pub fn audit_stacks(&self, shares: &Shares) -> Result<Audit, Error> {
        self.validate()?;
        measure(&self.instance, &self.forks, shares)
    }

    /// Like [`verify`].
    ///
    /// # Errors
    /// The first thing that the solution gets wrong, or those of [`Tree::validate`].
    pub fn verify(&self, solution: &Solution) -> Result<(), Error> {
        self.validate()?;
        confirm(&self.instance, &self.forks, solution, &solution.assignment.clone().into())
    }

    /// Like [`Tree::verify`], for a solution by stacks.
    ///
    /// # Errors
    /// Those of [`Tree::verify`].
    pub fn verify_stacks(&self, solution: &Solution<Shares>) -> Result<(), Error> {
        self.validate()?;
        confirm(&self.instance, &self.forks, solution, &solution.assignment)
    }
}
