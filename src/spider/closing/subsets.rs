//! The subset sweep, which bounds the worst case: O(2^k) for each event, where k legs have a choice.
//!
//! `best[S]` is the greatest total balance with which the legs in S can have closed so far.

use super::events::{Event, Events};
use super::inner::Inner;
use crate::search::pace::Pace;
use crate::support::simd::{Four, update};
use crate::support::sort::{Keyed, sort_keyed};

/// Still negative with every user added. Two amounts that are no lower add up without overflow.
const UNREACHED: i32 = i32::MIN / 2;
const _: () = assert!(UNREACHED + (crate::MAX_USERS as i32) < 0);
/// The table is worked on in blocks of this many bits, each with one list of open legs' supplies.
const BLOCK_BITS: usize = 10;

/// An event in time order, donors first on ties.
#[derive(Clone, Copy)]
struct Entry {
    leg: usize,
    event: Event,
    /// The supply, just after this event, of the legs that have no choice.
    forced_supply: i32,
}

pub struct Sweep<'a> {
    inner: &'a Inner,
    events: &'a Events,
    pace: &'a Pace,
    entries: Vec<Entry>,
    /// The legs that have a choice.
    choosing: Vec<usize>,
}

impl<'a> Sweep<'a> {
    pub fn new(inner: &'a Inner, events: &'a Events, pace: &'a Pace) -> Self {
        let forced = |leg: usize| events.of(leg).len() == 1;
        let listed: Vec<(usize, Event)> = (0..events.legs())
            .flat_map(|leg| events.of(leg).iter().map(move |&event| (leg, event)))
            .collect();
        let keyed = |((_, event), index): (&(usize, Event), u32)| {
            (u64::from(2 * event.time) + u64::from(event.demand), index)
        };
        let mut order: Vec<Keyed> = listed.iter().zip(0..).map(keyed).collect();
        sort_keyed(&mut order);

        let mut arrivals = inner.outward.iter().map(|&index| inner.stacks[index as usize]).peekable();
        let (mut closed, mut forced_supply, mut entries) = (vec![false; events.legs()], 0, Vec::new());
        for (leg, event) in order.iter().map(|&(_, index)| listed[index as usize]) {
            while let Some(stack) = arrivals.next_if(|stack| stack.time <= event.time) {
                if forced(stack.leg as usize) && !closed[stack.leg as usize] {
                    forced_supply += (stack.to - stack.from) as i32;
                }
            }
            if forced(leg) {
                closed[leg] = true;
                forced_supply += event.balance - inner.count(leg, event.time) as i32;
                // So many short that nothing makes up for it; the floor keeps sums in range.
                forced_supply = forced_supply.max(UNREACHED);
            }
            entries.push(Entry { leg, event, forced_supply });
        }
        Self {
            inner,
            events,
            pace,
            entries,
            choosing: (0..events.legs()).filter(|&leg| !forced(leg)).collect(),
        }
    }

    /// Finds the closing events from the last to the first. Each further run has half the table, so this
    /// costs twice the first run and needs no record of the past.
    pub async fn decide(&self) -> Option<Vec<Event>> {
        let mut chosen: Vec<Event> = (0..self.events.legs()).map(|leg| self.events.of(leg)[0]).collect();
        if chosen.iter().all(|event| event.cut == 0) {
            return Some(chosen);
        }
        let mut legs = self.choosing.clone();
        let mut at = self.run(&legs, None).await?;
        loop {
            if let Some(entry) = self.entries.get(at) {
                chosen[entry.leg] = entry.event;
                legs.retain(|&leg| leg != entry.leg);
            }
            if legs.is_empty() {
                return Some(chosen);
            }
            at = self.run(&legs, Some(at)).await?;
        }
    }

    /// Sweeps with a table over `legs`; other legs with a choice stay open.
    ///
    /// With no `end`, returns the last demand of a solution, or the number of entries if the hub cluster
    /// ends it. Otherwise returns the entry that gave `legs` the best balance they have at `end`.
    async fn run(&self, legs: &[usize], end: Option<usize>) -> Option<usize> {
        let mut best = vec![UNREACHED; 1 << legs.len()];
        best[0] = 0;
        let all = best.len() - 1;
        let is_forced = |entry: &Entry| self.events.of(entry.leg).len() == 1;
        let last_forced = self.entries.iter().rposition(is_forced).unwrap_or(0);
        let (mut counts, mut block_supply, mut last_gain) = (Vec::new(), Vec::new(), None);
        for (at, entry) in self.entries[..end.unwrap_or(self.entries.len())].iter().enumerate() {
            let Entry { leg, event, forced_supply } = *entry;
            let bit = legs.iter().position(|&other| other == leg);
            if bit.is_none() && !(event.demand && is_forced(entry)) {
                continue;
            }
            // Only a demand can make supply negative. For a donor, every set that has been reached passes.
            let count =
                |&leg: &usize| if event.demand { self.inner.count(leg, event.time) as i32 } else { 0 };
            let outside: i32 = self.choosing.iter().filter(|leg| !legs.contains(leg)).map(count).sum();
            let balance = if bit.is_some() { event.balance } else { 0 };
            let certain = if event.demand {
                (forced_supply + outside + balance).max(UNREACHED)
            } else {
                -UNREACHED - 1
            };
            counts.clear();
            counts.extend(legs.iter().map(count));
            let before = best[bit.map_or(all, |bit| all ^ 1 << bit)];
            if before + certain >= 0 {
                if end.is_none() && event.demand && at >= last_forced {
                    return Some(at);
                } else if before + balance > best[all] {
                    last_gain = Some(at);
                }
            }
            step(&mut best, bit, balance, certain, &counts, &mut block_supply);
            self.pace.spend(best.len() / 4 + 4 * legs.len()).await;
        }
        let left = best[all] + self.entries.last().map_or(0, |entry| entry.forced_supply);
        if end.is_some() { last_gain } else { (left >= self.events.r).then_some(self.entries.len()) }
    }
}

/// Applies one event to the table: closes the leg `bit`, or with no bit only tests supply.
/// The total before it must not be negative once `certain`, which includes `balance`, and the `counts` of the
/// legs still open are added.
fn step(
    best: &mut [i32],
    bit: Option<usize>,
    balance: i32,
    certain: i32,
    counts: &[i32],
    open: &mut Vec<i32>,
) {
    let low_bits = counts.len().min(BLOCK_BITS);
    let block = 1 << low_bits;
    // open[S]: what the low legs outside S supply.
    open.clear();
    open.push(counts[..low_bits].iter().sum());
    for count in &counts[..low_bits] {
        let half = open.len();
        open.extend_from_within(..);
        open[half..].iter_mut().for_each(|supply| *supply -= count);
    }
    for start in (0..best.len()).step_by(block) {
        let high_open = (low_bits..counts.len()).filter(|high| start >> high & 1 == 0);
        let certain = certain + high_open.map(|high| counts[high]).sum::<i32>();
        let [balance, certain, unreached] = [balance, certain, UNREACHED].map(Four::all);
        let passing =
            |total: Four, open: Four| (total + open + certain).if_negative(unreached, total + balance);
        let close = |from: &[i32], to: &mut [i32], open: &[i32]| {
            update(to, from, open, |to, from, open| to.max(passing(from, open)));
        };
        match bit {
            None => {
                update(&mut best[start..start + block], open, open, |total, open, _| passing(total, open))
            }
            Some(bit) if bit < low_bits => {
                for (pair, open) in best[start..start + block].chunks_mut(2 << bit).zip(open.chunks(2 << bit))
                {
                    let (from, to) = pair.split_at_mut(1 << bit);
                    close(from, to, &open[1 << bit..]);
                }
            }
            Some(bit) if start >> bit & 1 == 1 => {
                let (before, rest) = best.split_at_mut(start);
                close(&before[start - (1 << bit)..], &mut rest[..block], open);
            }
            Some(_) => {}
        }
    }
}
