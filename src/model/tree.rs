//! An instance whose legs may start on other legs.

use crate::{Error, Instance, MAX_POSITION, Place};

/// An [`Instance`] whose legs may fork, which gives any tree. With serde it reads and writes both versions
/// of the JSON format.
///
/// A point's depth is its fork's depth plus its position, rounded once. With H the depth at which the
/// ways of u and v to the centre meet, their distance is (depth(u) - H) + (depth(v) - H).
///
/// ```
/// use spider_gather::{Instance, Leg, Options, Place, Problem, Tree};
///
/// // The second leg leaves the first at 8, so its user is 3 from the user at 10.
/// let legs = vec![Leg::new(&[1.0, 2.0, 10.0], &[]), Leg::new(&[1.0], &[])];
/// let forks = vec![None, Some(Place { leg: 0, x: 8.0 })];
/// let tree = Tree::new(Instance { problem: Problem::Clustering, r: 2, legs }, forks);
/// let solution = tree.solve(Options::default())?;
/// assert_eq!(solution.value, Some(3.0));
/// assert_eq!(solution.assignment.users, [0, 0, 1, 1]);
/// # Ok::<(), spider_gather::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// The problem, r and the legs. Each leg's positions count from where it starts.
    pub instance: Instance,
    /// For each leg, the place on an earlier leg where it starts, or `None` for the centre.
    pub forks: Vec<Option<Place>>,
}

impl From<Instance> for Tree {
    fn from(instance: Instance) -> Self {
        Self { forks: vec![None; instance.legs.len()], instance }
    }
}

impl Tree {
    /// Puts the two together unchecked. Every use checks them, as [`Tree::validate`] does.
    pub fn new(instance: Instance, forks: Vec<Option<Place>>) -> Self {
        Self { instance, forks }
    }

    /// Checks the instance and every fork, in linear time.
    ///
    /// # Errors
    /// Those of [`Instance::validate`]; `forks` has not one entry a leg; a fork is not on an earlier leg;
    /// or a fork or a point is more than [`MAX_POSITION`] from the centre.
    pub fn validate(&self) -> Result<(), Error> {
        self.instance.validate()?;
        if self.forks.len() != self.instance.legs.len() {
            return Err(Error::Invalid("forks needs one entry for each leg".into()));
        }
        let mut depths: Vec<f64> = Vec::new();
        for (index, (leg, fork)) in self.instance.legs.iter().zip(&self.forks).enumerate() {
            let Some(fork) = fork else {
                depths.push(0.0);
                continue;
            };
            let fault = |cause| Err(Error::Invalid(format!("legs[{index}].from: {cause}")));
            let Some(start) = depths.get(fork.leg) else { return fault("it must name an earlier leg") };
            let depth = start + fork.x;
            if !(fork.x >= 0.0 && depth <= MAX_POSITION) {
                return fault("the position must be 0 or more, and at most 1e15 from the centre");
            }
            let mut points = leg.users.iter().map(|stack| &stack.x).chain(&leg.facilities);
            if points.any(|x| depth + x > MAX_POSITION) {
                return fault("it puts a point of this leg more than 1e15 from the centre");
            }
            depths.push(depth);
        }
        Ok(())
    }

    /// The instance, for work that needs a spider.
    pub(crate) fn spider(&self) -> Result<&Instance, Error> {
        refuse_forks(&self.forks).map(|()| &self.instance)
    }
}

pub fn refuse_forks(forks: &[Option<Place>]) -> Result<(), Error> {
    let Some(leg) = forks.iter().position(Option::is_some) else { return Ok(()) };
    Err(Error::Invalid(format!("The paper's algorithms need a spider, but legs[{leg}] starts at a fork.")))
}
