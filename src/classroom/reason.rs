//! Reasons, short enough to check by hand, why no grouping meets a threshold.

use serde::Serialize;

use crate::search::probe::{Threshold, check_threshold};
use crate::spider::closing::events::Events;
use crate::spider::closing::inner::Inner;
use crate::spider::cost::Sites;
use crate::spider::sorted::Spider;
use crate::support::sort::{Keyed, sort_keyed};
use crate::{Error, Instance, Place, Problem};

/// Why no grouping meets a threshold.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Reason {
    /// No threshold would do.
    Infeasible {
        /// The cause, in words.
        text: String,
    },
    /// Only `within` users, itself included, are within the threshold of `user`.
    Lonely {
        /// The user who cannot be grouped.
        user: Place,
        /// Fewer than r.
        within: usize,
    },
    /// The facility nearest to `user` is `nearest` away.
    NoFacility {
        /// The user who cannot be served.
        user: Place,
        /// More than the threshold.
        nearest: f64,
    },
    /// Every facility in reach of `user` has fewer than r users in its own reach.
    QuietFacilities {
        /// The user who cannot be served.
        user: Place,
    },
    /// At most the first `shareable` users of `leg` can join users of other legs, and whichever number
    /// of them does, the rest cannot be grouped on the leg.
    Uncuttable {
        /// The leg, by its index in the instance.
        leg: usize,
        /// A number of users, counted from the centre.
        shareable: usize,
    },
    /// Each of `legs` needs a cluster of its own across the centre. Together these need `needed` users
    /// from the remaining legs, none beyond `reach`, and those legs have only `available`.
    Shortage {
        /// The legs in need, rising.
        legs: Vec<usize>,
        /// The least number of users that they must borrow.
        needed: u64,
        /// A distance from the centre.
        reach: f64,
        /// Fewer than `needed`.
        available: u64,
    },
}

/// A simple reason why `threshold` cannot be met. `None` proves nothing: a search may still rule it out.
/// O((n + m) log (n + m)) for n users and m facilities.
///
/// # Errors
/// The instance is malformed or past a limit, or `threshold` is negative or not a number.
pub fn simple_reason(instance: &Instance, threshold: f64) -> Result<Option<Reason>, Error> {
    instance.validate()?;
    check_threshold(threshold)?;
    if let Some(text) = instance.infeasibility() {
        return Ok(Some(Reason::Infeasible { text }));
    }
    let spider = Spider::new(instance);
    let inner = Inner::with_cut_off(&spider, usize::MAX);
    let mut come = vec![0; inner.positions.len() + 1];
    inner.stacks.iter().for_each(|stack| come[stack.time as usize] += (stack.to - stack.from) as usize);
    (1..come.len()).for_each(|time| come[time] += come[time - 1]);
    let case = Case { spider: &spider, inner: &inner, come, threshold };
    Ok(case.stranded_user().or_else(|| case.uncuttable_leg()).or_else(|| case.shortage()))
}

struct Case<'a> {
    spider: &'a Spider,
    inner: &'a Inner,
    /// How many users have come by each time.
    come: Vec<usize>,
    threshold: f64,
}

impl Case<'_> {
    fn users(&self) -> impl Iterator<Item = Place> + '_ {
        let positions = &self.inner.positions;
        self.inner
            .stacks
            .iter()
            .map(|stack| Place { leg: stack.leg as usize, x: positions[stack.time as usize - 1] })
    }

    fn users_within(&self, place: Place) -> usize {
        let own = &self.spider.legs[place.leg].x;
        let across = |x: &f64| x + place.x <= self.threshold;
        let elsewhere = self.come[self.inner.positions.partition_point(across)] - own.partition_point(across);
        let outer_end = own.partition_point(|x| x - place.x <= self.threshold);
        elsewhere + outer_end - own.partition_point(|x| place.x - x > self.threshold)
    }

    fn stranded_user(&self) -> Option<Reason> {
        let Self { spider, threshold, .. } = *self;
        if spider.problem == Problem::Clustering {
            let mut counted = self.users().map(|user| (user, self.users_within(user)));
            return counted
                .find(|found| found.1 < spider.r)
                .map(|(user, within)| Reason::Lonely { user, within });
        }
        let mut trips = self.users().map(|user| (user, spider.legs[user.leg].sites.cost(user.x, user.x)));
        if let Some((user, nearest)) = trips.find(|trip| trip.1 > threshold) {
            return Some(Reason::NoFacility { user, nearest });
        }
        let busy: Vec<Place> =
            spider.facilities.iter().copied().filter(|&y| self.users_within(y) >= spider.r).collect();
        let sites = Sites::for_each_leg(&busy, spider.legs.len());
        let stranded = |user: &Place| busy.is_empty() || sites[user.leg].cost(user.x, user.x) > threshold;
        self.users().find(stranded).map(|user| Reason::QuietFacilities { user })
    }

    fn uncuttable_leg(&self) -> Option<Reason> {
        let mut outward = self.inner.outward.iter().map(|&index| self.inner.stacks[index as usize]);
        let nearest = outward.next()?;
        let runner_up = outward.find(|stack| stack.leg != nearest.leg);
        self.spider.legs.iter().enumerate().find_map(|(index, leg)| {
            let partner = if nearest.leg as usize == index { runner_up } else { Some(nearest) };
            let shareable = partner.map_or(0, |partner| {
                let u = self.inner.positions[partner.time as usize - 1];
                leg.x.partition_point(|&x| x <= u || leg.sites.cost(-u, x) <= self.threshold)
            });
            let stuck = leg.suffix[..=shareable].iter().all(|&rest| rest > self.threshold);
            stuck.then_some(Reason::Uncuttable { leg: index, shareable })
        })
    }

    fn shortage(&self) -> Option<Reason> {
        let events = Events::at(self.spider, self.inner, &Threshold::new(self.threshold));
        let need = |leg: usize| events.demands(leg).last().map_or(0, |best| -best.balance);
        let needy = (0..events.legs()).filter(|&leg| events.donors(leg).is_empty() && need(leg) > 0);
        let mut deadlines: Vec<Keyed> =
            needy.map(|leg| (events.demands(leg)[0].time.into(), leg as u32)).collect();
        sort_keyed(&mut deadlines);
        let mut outward =
            self.inner.outward.iter().map(|&index| self.inner.stacks[index as usize]).peekable();
        let mut counted = vec![false; events.legs()];
        let mut needed = 0;
        let mut available = 0;
        for (time, leg) in deadlines {
            while let Some(stack) = outward.next_if(|stack| u64::from(stack.time) <= time) {
                available += if counted[stack.leg as usize] { 0 } else { u64::from(stack.to - stack.from) };
            }
            counted[leg as usize] = true;
            available -= u64::from(self.inner.count(leg as usize, time as u32));
            needed += need(leg as usize) as u64;
            if needed > available {
                let legs = (0..counted.len()).filter(|&leg| counted[leg]).collect();
                return Some(Reason::Shortage {
                    legs,
                    needed,
                    reach: self.inner.positions[time as usize - 1],
                    available,
                });
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Leg;
    use crate::support::random::Random;
    use crate::testing::{brute_force, cluster_price, distance, facilities, random_instance, users};

    /// The cuts of a leg whose remainder can be grouped alone, by trying every partition of it.
    fn workable_cuts(instance: &Instance, leg: usize, threshold: f64) -> (Vec<f64>, Vec<usize>) {
        let mut x: Vec<f64> = instance.legs[leg].positions().collect();
        x.sort_by(f64::total_cmp);
        let works = |&cut: &usize| {
            let mut alone = instance.clone();
            alone.legs.iter_mut().for_each(|leg| leg.users.clear());
            alone.legs[leg].users = Leg::new(&x[cut..], &[]).users;
            brute_force(&alone) <= threshold
        };
        let cuts = (0..=x.len()).filter(works).collect();
        (x, cuts)
    }

    /// Checks what the reason states from the definitions alone, and returns which kind it was.
    fn confirm(instance: &Instance, threshold: f64, reason: &Reason) -> usize {
        let (everyone, sites, r) = (users(instance), facilities(instance), instance.r as usize);
        let within = |place| everyone.iter().filter(|&&user| distance(user, place) <= threshold).count();
        let partners = |user: Place| {
            let fits = |&other: &Place| {
                other.leg != user.leg && cluster_price(instance, &[user, other]) <= threshold
            };
            everyone.iter().copied().filter(fits).collect::<Vec<_>>()
        };
        match *reason {
            Reason::Infeasible { .. } => {
                assert_eq!(brute_force(instance), f64::INFINITY);
                0
            }
            Reason::Lonely { user, within: stated } => {
                assert!(everyone.contains(&user) && within(user) == stated && stated < r);
                1
            }
            Reason::NoFacility { user, nearest } => {
                assert!(
                    everyone.contains(&user)
                        && cluster_price(instance, &[user]) == nearest
                        && nearest > threshold
                );
                2
            }
            Reason::QuietFacilities { user } => {
                assert!(everyone.contains(&user));
                assert!(sites.iter().all(|&site| distance(user, site) > threshold || within(site) < r));
                3
            }
            Reason::Uncuttable { leg, shareable } => {
                let (x, cuts) = workable_cuts(instance, leg, threshold);
                assert!(x[shareable..].iter().all(|&x| partners(Place { leg, x }).is_empty()));
                assert!(cuts.iter().all(|&cut| cut > shareable));
                4
            }
            Reason::Shortage { ref legs, needed, reach, available } => {
                let (mut at_least, mut ends) = (0, Vec::new());
                for &leg in legs {
                    let (x, mut cuts) = workable_cuts(instance, leg, threshold);
                    assert!(!cuts.contains(&0));
                    cuts.retain(|&cut| !partners(Place { leg, x: x[cut - 1] }).is_empty());
                    at_least += r - cuts.last().unwrap();
                    ends.extend(cuts.iter().map(|&cut| Place { leg, x: x[cut - 1] }));
                }
                for partner in ends.iter().flat_map(|&end| partners(end)) {
                    assert!(partner.x <= reach && !ends.contains(&partner));
                }
                let supply =
                    everyone.iter().filter(|user| !legs.contains(&user.leg) && user.x <= reach).count();
                assert!(needed <= at_least as u64 && available == supply as u64 && needed > available);
                5
            }
        }
    }

    #[test]
    fn every_reason_given_is_true_and_every_kind_occurs() {
        let (mut random, mut seen) = (Random::new(5), [0; 6]);
        for _ in 0..6000 {
            let instance = random_instance(&mut random, 9, 5);
            let optimum = brute_force(&instance).min(1e300);
            for threshold in [optimum, optimum.next_down().max(0.0), optimum * 0.8, optimum * 0.4] {
                if let Some(reason) = simple_reason(&instance, threshold).unwrap() {
                    assert!(threshold < optimum || optimum == 1e300, "{instance:?} {threshold} {reason:?}");
                    seen[confirm(&instance, threshold, &reason)] += 1;
                }
            }
        }
        assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
    }
}
