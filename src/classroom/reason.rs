//! Reasons, short enough to check by hand, why no grouping meets a threshold.

use crate::search::stranded::{Neighbourhoods, stranded_user};
use crate::search::threshold::{Threshold, check_threshold};
use crate::spider::closing::events::Events;
use crate::spider::closing::inner::{Inner, RankedStack};
use crate::spider::cost::Sites;
use crate::spider::sorted::Spider;
use crate::support::sort::{Keyed, sort_keyed};
use crate::{Error, Instance, Place, Reason, Tree, tree};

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
    let mut finder = ReasonFinder::new(&spider, &inner, threshold);
    Ok(stranded_user(&mut finder, spider.problem, spider.r)
        .or_else(|| finder.uncuttable_leg())
        .or_else(|| finder.shortage()))
}

impl Tree {
    /// Like [`simple_reason`]. With a fork, only the reasons about one user apply.
    ///
    /// # Errors
    /// Those of [`Tree::validate`], or the threshold is negative or not a number.
    pub fn simple_reason(&self, threshold: f64) -> Result<Option<Reason>, Error> {
        self.validate()?;
        if self.spider().is_ok() || self.instance.infeasibility().is_some() {
            return simple_reason(&self.instance, threshold);
        }
        check_threshold(threshold)?;
        let network = tree::Network::new(&self.instance, &self.forks);
        Ok(stranded_user(
            &mut tree::Surroundings::new(&network, threshold),
            network.problem,
            network.r as usize,
        ))
    }
}

/// A spider at one threshold. A time is the rank of a distance from the centre, as in [`Inner`].
struct ReasonFinder<'a> {
    spider: &'a Spider,
    inner: &'a Inner,
    /// For each time, the users of all legs who are no farther out.
    users_by_time: Vec<usize>,
    threshold: f64,
}

impl Neighbourhoods for ReasonFinder<'_> {
    type Point = Place;

    fn users(&self) -> Vec<Place> {
        let place = |stack: &RankedStack| Place { leg: stack.leg as usize, x: self.position(stack.time) };
        self.inner.stacks.iter().map(place).collect()
    }

    fn facilities(&self) -> Vec<Place> {
        self.spider.facilities.clone()
    }

    fn users_within(&mut self, place: Place) -> Option<usize> {
        let own = &self.spider.legs[place.leg].x;
        let across = |x: &f64| x + place.x <= self.threshold;
        let elsewhere =
            self.users_by_time[self.inner.positions.partition_point(across)] - own.partition_point(across);
        let outer_end = own.partition_point(|x| x - place.x <= self.threshold);
        Some(elsewhere + outer_end - own.partition_point(|x| place.x - x > self.threshold))
    }

    fn out_of_reach(&self, facilities: &[Place]) -> Option<(Place, f64)> {
        let sites = Sites::for_each_leg(facilities, self.spider.legs.len());
        let trip = |user: Place| {
            if facilities.is_empty() { f64::INFINITY } else { sites[user.leg].cost(user.x, user.x) }
        };
        self.users().into_iter().map(|user| (user, trip(user))).find(|found| found.1 > self.threshold)
    }
}

impl<'a> ReasonFinder<'a> {
    fn new(spider: &'a Spider, inner: &'a Inner, threshold: f64) -> Self {
        let mut users_by_time = vec![0; inner.positions.len() + 1];
        for stack in &inner.stacks {
            users_by_time[stack.time as usize] += (stack.to - stack.from) as usize;
        }
        for time in 1..users_by_time.len() {
            users_by_time[time] += users_by_time[time - 1];
        }
        Self { spider, inner, users_by_time, threshold }
    }

    fn position(&self, time: u32) -> f64 {
        self.inner.positions[time as usize - 1]
    }

    fn stacks_outward(&self) -> impl Iterator<Item = RankedStack> {
        self.inner.outward.iter().map(|&index| self.inner.stacks[index as usize])
    }

    /// A leg's best partner is the user of another leg who is nearest the centre. Only those who can share
    /// a cluster with that partner can leave the leg.
    fn uncuttable_leg(&self) -> Option<Reason> {
        let mut outward = self.stacks_outward();
        let nearest = outward.next()?;
        let runner_up = outward.find(|stack| stack.leg != nearest.leg);
        self.spider.legs.iter().enumerate().find_map(|(index, leg)| {
            let partner = if nearest.leg as usize == index { runner_up } else { Some(nearest) };
            let shareable = partner.map_or(0, |partner| {
                let u = self.position(partner.time);
                leg.x.partition_point(|&x| x <= u || leg.sites.cost(-u, x) <= self.threshold)
            });
            let stuck = leg.suffix.values()[..=leg.suffix.step_at(shareable)]
                .iter()
                .all(|&rest| rest > self.threshold);
            stuck.then_some(Reason::Uncuttable { leg: index, shareable })
        })
    }

    /// Takes the legs that must borrow users by rising reach, until they need more than the other legs have
    /// within it.
    fn shortage(&self) -> Option<Reason> {
        let events = Events::at(self.spider, self.inner, &Threshold::new(self.threshold));
        let need = |leg: usize| events.demands(leg).last().map_or(0, |best| -best.balance);
        let needy = (0..events.legs()).filter(|&leg| events.donors(leg).is_empty() && need(leg) > 0);
        let mut deadlines: Vec<Keyed> =
            needy.map(|leg| (events.demands(leg)[0].time.into(), leg as u32)).collect();
        sort_keyed(&mut deadlines);
        let mut outward = self.stacks_outward().peekable();
        let mut counted = vec![false; events.legs()];
        let mut needed = 0;
        let mut available = 0;
        for (time, leg) in deadlines {
            let time = time as u32;
            let leg = leg as usize;
            while let Some(stack) = outward.next_if(|stack| stack.time <= time) {
                available += if counted[stack.leg as usize] { 0 } else { u64::from(stack.to - stack.from) };
            }
            counted[leg] = true;
            available -= u64::from(self.inner.count(leg, time));
            needed += need(leg) as u64;
            if needed > available {
                let legs: Vec<usize> = (0..counted.len()).filter(|&leg| counted[leg]).collect();
                // A difference rounds otherwise than the sums that decided who is within reach.
                let last_within = self.position(time);
                let first_beyond = self.inner.positions.get(time as usize).copied().unwrap_or(f64::INFINITY);
                let farthest = legs.iter().map(|&leg| self.reach(leg)).fold(last_within, f64::max);
                let reach = farthest.min(first_beyond.next_down());
                return Some(Reason::Shortage { legs, needed, reach, available });
            }
        }
        None
    }

    /// How far along other legs a leg's multi-leg cluster can collect, if it takes as few of its own as it may.
    fn reach(&self, leg: usize) -> f64 {
        let leg = &self.spider.legs[leg];
        let mut cuts = leg.suffix.steps(1..leg.suffix.len());
        let workable = cuts.find(|(step, _)| leg.suffix.values()[*step] <= self.threshold);
        let v = leg.x[workable.map_or(leg.x.len(), |(_, cuts)| cuts.start) - 1];
        let site = leg.sites.own().iter().find(|&&y| v - y <= self.threshold);
        self.threshold - site.unwrap_or(&v)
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
    fn a_shortage_gives_the_true_reach_and_not_the_last_user_within_it() {
        let legs = vec![
            Leg::new(&[9.0, 10.0], &[3.0]),
            Leg::new(&[8.0, 10.0], &[3.0]),
            Leg::new(&[1.0, 5.0, 12.0, 13.0, 14.0], &[5.0, 13.0]),
        ];
        for (problem, offset) in [(crate::Problem::Clustering, 10.0), (crate::Problem::Gathering, 3.0)] {
            for wanted in [4.0, 4.5, 4.75] {
                let reason = simple_reason(&Instance { problem, r: 3, legs: legs.clone() }, offset + wanted);
                assert!(matches!(reason, Ok(Some(Reason::Shortage { reach, .. })) if reach == wanted));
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
