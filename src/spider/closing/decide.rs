//! Chooses an event for each leg so that (1) supply is never negative and (2) the users left over
//! have a cluster to join: the hub cluster, or a demand that comes no earlier than any donor.

use super::branch;
use super::events::{Event, Events};
use super::inner::Inner;
use super::schedule::{Choice, Schedule};
use super::subsets::Sweep;
use super::tuning::Tuning;
use crate::search::pace::Pace;
use crate::search::threshold::Verdict;
use crate::support::sort::{Keyed, descending, sort_keyed};

pub async fn decide(
    inner: &Inner,
    events: &Events,
    pace: &Pace,
    budget: u64,
    tuning: Tuning,
) -> Verdict<Vec<Event>> {
    if (0..events.legs()).any(|leg| events.of(leg).is_empty()) {
        return Verdict::No;
    }
    let choosing = (0..events.legs()).filter(|&leg| events.of(leg).len() > 1).count();
    if choosing > tuning.sweep_at_once {
        // Branching gets no more than the sweep would take, which keeps the sweep's worst case.
        // That is 2^choosing entries for each event, four at a time.
        let sweep_work =
            (choosing <= tuning.sweep_at_most).then(|| ((events.total() as u64) << choosing) / 4);
        let sweep_work = sweep_work.filter(|&work| work <= budget);
        let until = pace.spent().saturating_add(sweep_work.unwrap_or(budget));
        let verdict = Brancher { inner, events, pace, until, tuning }.decide().await;
        if sweep_work.is_none() || !matches!(verdict, Verdict::Undecided) {
            return verdict;
        }
    }
    Sweep::new(inner, events, pace).decide().await.map_or(Verdict::No, Verdict::Yes)
}

/// What takes the users left over.
#[derive(Clone, Copy)]
enum Ending {
    /// Condition (2) is ignored, so a failure here rules out every ending.
    Unchecked,
    Hub,
    Demand {
        leg: usize,
        index: usize,
    },
}

struct Brancher<'a> {
    inner: &'a Inner,
    events: &'a Events,
    pace: &'a Pace,
    until: u64,
    tuning: Tuning,
}

impl Brancher<'_> {
    /// Tries the endings from the latest down. Most thresholds are settled by the first unchecked run.
    async fn decide(&self) -> Verdict<Vec<Event>> {
        let mut horizon = self.events.hub;
        match self.attempt(horizon, Ending::Unchecked).await {
            Verdict::Yes(chosen) if !self.leftovers_have_a_cluster(&chosen) => {}
            verdict => return verdict,
        }
        match self.attempt(horizon, Ending::Hub).await {
            Verdict::No => {}
            verdict => return verdict,
        }
        let mut best = self.best_balances(horizon);
        for (leg, index) in self.demands_latest_first() {
            let demand = self.events.of(leg)[index];
            let affordable =
                |(balances, total): &(Vec<i64>, i64)| total - balances[leg] + i64::from(demand.balance) >= 0;
            if affordable(&best) && demand.time < horizon {
                horizon = demand.time;
                match self.attempt(horizon, Ending::Unchecked).await {
                    Verdict::Yes(chosen) if !self.leftovers_have_a_cluster(&chosen) => {}
                    verdict => return verdict,
                }
                best = self.best_balances(horizon);
            }
            if affordable(&best) {
                match self.attempt(horizon, Ending::Demand { leg, index }).await {
                    Verdict::No => {}
                    verdict => return verdict,
                }
            }
        }
        Verdict::No
    }

    fn leftovers_have_a_cluster(&self, chosen: &[Event]) -> bool {
        let left: i64 = chosen.iter().map(|event| i64::from(event.balance)).sum();
        let last = chosen.iter().max_by_key(|event| (event.time, event.demand));
        left == 0 || left >= self.events.r.into() || last.is_some_and(|event| event.demand)
    }

    /// Each leg's best balance by `horizon`, and their sum.
    fn best_balances(&self, horizon: u32) -> (Vec<i64>, i64) {
        let best = |leg| {
            let in_time = self.events.of(leg).iter().filter(|event| event.time <= horizon);
            i64::from(in_time.map(|event| event.balance).max().unwrap_or(i32::MIN))
        };
        let balances: Vec<i64> = (0..self.events.legs()).map(best).collect();
        let total = balances.iter().sum();
        (balances, total)
    }

    fn demands_latest_first(&self) -> Vec<(usize, usize)> {
        let (mut demands, mut order) = (Vec::new(), Vec::<Keyed>::new());
        for leg in 0..self.events.legs() {
            for (index, event) in self.events.of(leg).iter().enumerate().filter(|(_, event)| event.demand) {
                order.push((descending(event.time.into()), demands.len() as u32));
                demands.push((leg, index));
            }
        }
        sort_keyed(&mut order);
        order.iter().map(|item| demands[item.1 as usize]).collect()
    }

    /// Solves condition (1) with the events up to `horizon`.
    async fn attempt(&self, horizon: u32, ending: Ending) -> Verdict<Vec<Event>> {
        if self.pace.spent() > self.until {
            return Verdict::Undecided;
        }
        let mut schedule = Schedule::new(horizon as usize + 2, self.events.legs());
        if let Ending::Hub = ending {
            schedule.supply(horizon + 1, -i64::from(self.events.r));
        }
        let mut choices = Vec::new();
        for leg in 0..self.events.legs() {
            let events = self.events.of(leg);
            let choice = |id: usize| Choice {
                slot: events[id].time,
                balance: events[id].balance.into(),
                id: id as u32,
            };
            choices.clear();
            match ending {
                _ if events.len() == 1 && events[0].time <= horizon => choices.push(choice(0)),
                Ending::Demand { leg: last, index } if last == leg => choices.push(choice(index)),
                _ => {
                    // Of the donors only the last in time matters, and it beats every earlier demand.
                    let donors = self.events.donors(leg);
                    choices.extend(donors.partition_point(|e| e.time <= horizon).checked_sub(1).map(choice));
                    let times = choices.first().map_or(0, |donor| donor.slot)..=horizon;
                    choices.extend(
                        (donors.len()..events.len()).rev().map(choice).filter(|c| times.contains(&c.slot)),
                    );
                }
            }
            if choices.is_empty() {
                return Verdict::No;
            }
            schedule.add(
                leg,
                &choices,
                self.inner.leg(leg).iter().map(|stack| (stack.time, stack.to.into())),
            );
        }
        self.pace.spend(self.inner.stacks.len()).await;
        let verdict = branch::solve(schedule, self.pace, self.until, self.tuning).await;
        verdict.map(|ids| ids.iter().enumerate().map(|(leg, &id)| self.events.of(leg)[id as usize]).collect())
    }
}
