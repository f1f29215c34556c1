//! The cuts that a threshold leaves each leg, as events with a time and a balance.

use super::inner::{Inner, RankedStack};
use crate::Problem;
use crate::search::threshold::Threshold;
use crate::spider::by_rank::ByRank;
use crate::spider::sorted::Spider;

/// A leg gives its first `cut` users to multi-leg clusters. It supplies all its users that have come
/// until `time`, and `balance` from then on.
#[derive(Debug, Clone, Copy)]
pub struct Event {
    pub time: u32,
    pub balance: i32,
    pub cut: u32,
    /// The last of those users is beyond the hub, so the leg needs a cluster of its own by `time`.
    pub demand: bool,
}

pub struct Events {
    /// For each leg its donors, earliest first, then its demands, latest first. Balances rise in both.
    all: Vec<Event>,
    /// For each leg, where its donors start, its demands start, and its demands end.
    bounds: Vec<[usize; 3]>,
    /// The last time at which users of all legs can share a cluster.
    pub hub: u32,
    pub r: i32,
}

impl Events {
    pub fn at(spider: &Spider, inner: &Inner, threshold: &Threshold) -> Self {
        let gathering = spider.problem == Problem::Gathering;
        let own_nearest = spider.legs.iter().filter_map(|leg| leg.sites.own().first().copied());
        let hub_site = own_nearest.fold(f64::INFINITY, f64::min);
        let hub =
            inner.positions.partition_point(|&x| threshold.allows(x + if gathering { hub_site } else { x }))
                as u32;
        let r = spider.r as i32;
        let mut events = Self { all: Vec::new(), bounds: Vec::with_capacity(spider.legs.len()), hub, r };
        let all = &mut events.all;

        for (index, leg) in spider.legs.iter().enumerate() {
            let (stacks, start) = (inner.leg(index), all.len());
            let (within, beyond) = stacks.split_at(stacks.partition_point(|stack| stack.time <= hub));
            if threshold.allows(leg.suffix[0]) {
                all.push(Event { time: 0, balance: 0, cut: 0, demand: false });
            }
            for stack in within {
                let Some(cut) = largest_cut(&leg.suffix, stack, threshold) else { continue };
                all.push(Event { time: stack.time, balance: cut as i32, cut, demand: false });
            }
            let first_demand = all.len();
            let mut time = hub;
            for stack in beyond {
                let Some(cut) = largest_cut(&leg.suffix, stack, threshold) else { continue };
                // How far the cluster's far side, or its facility, is from the centre.
                let (x, own) = (leg.x[stack.from as usize], leg.sites.own());
                let site = || own.get(own.partition_point(|&y| !threshold.allows(x - y))).copied();
                let Some(offset) = (if gathering { site() } else { Some(x) }) else { break };
                time = retreat(&inner.positions[..time as usize], |x| threshold.allows(x + offset));
                if time == 0 {
                    break;
                }
                let within_reach = inner.count(index, time) as i32;
                let event = Event { time, balance: within_reach.min(cut as i32 - r), cut, demand: true };
                match all[first_demand..].last_mut() {
                    Some(last) if last.balance >= event.balance => {}
                    Some(last) if last.time == time => *last = event,
                    _ => all.push(event),
                }
                // Larger cuts come no later and cannot have a better balance.
                if event.balance == within_reach {
                    break;
                }
            }
            events.bounds.push([start, first_demand, all.len()]);
        }
        events
    }

    pub fn legs(&self) -> usize {
        self.bounds.len()
    }

    pub fn of(&self, leg: usize) -> &[Event] {
        &self.all[self.bounds[leg][0]..self.bounds[leg][2]]
    }

    pub fn donors(&self, leg: usize) -> &[Event] {
        &self.all[self.bounds[leg][0]..self.bounds[leg][1]]
    }

    pub fn demands(&self, leg: usize) -> &[Event] {
        &self.all[self.bounds[leg][1]..self.bounds[leg][2]]
    }

    pub fn total(&self) -> usize {
        self.all.len()
    }
}

/// The largest cut that ends in `stack` and leaves a single-leg part within the threshold.
#[inline(always)] // It runs for every stack at every threshold, and nearly always ends at its first two tests.
fn largest_cut(suffix: &ByRank, stack: &RankedStack, threshold: &Threshold) -> Option<u32> {
    if threshold.allows(suffix[stack.to as usize]) {
        return Some(stack.to);
    }
    if stack.to - stack.from > 1 { largest_cut_within(suffix, stack, threshold) } else { None }
}

/// The same, for a cut that leaves some of the stack behind.
fn largest_cut_within(suffix: &ByRank, stack: &RankedStack, threshold: &Threshold) -> Option<u32> {
    // Leaving more of one stack behind never hurts the single-leg part, so these are sorted.
    let partial = stack.from as usize + 1..stack.to as usize;
    let cut = suffix.partition_point_in(partial, |&rest| threshold.allows(rest)) as u32 - 1;
    (cut > stack.from).then_some(cut)
}

/// `partition_point`, galloping from the end because one demand's reach is close to the one before.
fn retreat(positions: &[f64], passes: impl Fn(f64) -> bool) -> u32 {
    let (mut end, mut stride) = (positions.len(), 1);
    while stride <= end && !passes(positions[end - stride]) {
        end -= stride;
        stride *= 4;
    }
    let start = end.saturating_sub(stride);
    (start + positions[start..end].partition_point(|&x| passes(x))) as u32
}
