//! A grouping by stacks, whose size does not depend on their counts.

use std::iter::repeat_n;

use crate::model::instance::check_listable;
use crate::{Assignment, Error, Instance, Solution, Status};

/// How each stack is shared among clusters. It is an [`Assignment`] whose entries may stand for many users.
///
/// The entries take the users in input order, and none spans two stacks. If stacks of 5 and 2 have
/// `clusters` [0, 1, 1] and `counts` [3, 2, 2], cluster 0 has three users of the first, and cluster 1 the rest.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Shares {
    /// The cluster of each entry. -1 means ungrouped.
    pub clusters: Vec<i32>,
    /// The users in each entry. It may be empty, for one user in each.
    pub counts: Vec<u32>,
    /// The cluster each facility serves, or -1 if it stays closed.
    pub facilities: Vec<i32>,
}

/// Some users of one stack, and their cluster.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// An index into [`Instance::legs`].
    pub leg: usize,
    /// An index into that leg's `users`.
    pub stack: usize,
    /// -1 means ungrouped.
    pub cluster: i32,
    /// How many users they are.
    pub count: u32,
}

impl From<Assignment> for Shares {
    fn from(Assignment { users, facilities }: Assignment) -> Self {
        Self { clusters: users, counts: Vec::new(), facilities }
    }
}

impl Shares {
    pub(crate) fn ungrouped(instance: &Instance) -> Self {
        let stacks = instance.legs.iter().flat_map(|leg| &leg.users);
        let counts: Vec<u32> = stacks.map(|stack| stack.count).collect();
        Self { clusters: vec![-1; counts.len()], counts, facilities: vec![-1; instance.facility_count()] }
    }

    /// Visits each entry with the stack that it belongs to, in linear time.
    ///
    /// # Errors
    /// The entries do not fit the stacks and facilities of `instance`. Some may have been visited by then.
    pub fn for_each(&self, instance: &Instance, mut visit: impl FnMut(Share)) -> Result<(), Error> {
        let unfit = || Error::Invalid("the grouping needs one entry for each user and each facility".into());
        let mut entry = 0;
        for (leg, listed) in instance.legs.iter().enumerate() {
            for (stack, users) in listed.users.iter().enumerate() {
                let mut left = users.count;
                while left > 0 {
                    let count = if self.counts.is_empty() { Some(&1) } else { self.counts.get(entry) };
                    let (&cluster, &count) = self.clusters.get(entry).zip(count).ok_or_else(unfit)?;
                    left = left.checked_sub(count).filter(|_| count > 0).ok_or_else(unfit)?;
                    visit(Share { leg, stack, cluster, count });
                    entry += 1;
                }
            }
        }
        let none_over = entry == self.clusters.len() && self.counts.len() <= entry;
        if none_over && self.facilities.len() == instance.facility_count() { Ok(()) } else { Err(unfit()) }
    }

    /// Writes out an entry for each user.
    ///
    /// # Errors
    /// There are more than [`MAX_POINTS`](crate::MAX_POINTS) users.
    pub fn by_user(self) -> Result<Assignment, Error> {
        let Self { clusters, counts, facilities } = self;
        if counts.is_empty() {
            return Ok(Assignment { users: clusters, facilities });
        }
        check_listable(counts.iter().copied().map(u64::from).sum())?;
        let entries = clusters.into_iter().zip(counts);
        let users = entries.flat_map(|(cluster, count)| repeat_n(cluster, count as usize)).collect();
        Ok(Assignment { users, facilities })
    }
}

impl Solution<Shares> {
    pub(crate) fn blank(assignment: Shares) -> Self {
        Self {
            status: Status::Infeasible,
            value: None,
            lower_bound: f64::INFINITY,
            reason: None,
            assignment,
            cluster_sizes: Vec::new(),
            cluster_costs: Vec::new(),
            bottleneck: None,
        }
    }

    pub(crate) fn infeasible(instance: &Instance, reason: String) -> Self {
        Self { reason: Some(reason), ..Self::blank(Shares::ungrouped(instance)) }
    }

    /// The same solution with an entry for each user.
    ///
    /// # Errors
    /// Those of [`Shares::by_user`].
    pub fn by_user(self) -> Result<Solution, Error> {
        Ok(Solution {
            status: self.status,
            value: self.value,
            lower_bound: self.lower_bound,
            reason: self.reason,
            assignment: self.assignment.by_user()?,
            cluster_sizes: self.cluster_sizes,
            cluster_costs: self.cluster_costs,
            bottleneck: self.bottleneck,
        })
    }
}
