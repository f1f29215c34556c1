//! From one event for each leg to the clusters themselves.

use super::events::Event;
use super::inner::Inner;
use crate::spider::plan::{Plan, Run};
use crate::support::sort::{Keyed, sort_keyed};

/// Serves the demands in time order from the users nearest the centre. Those left over form the hub
/// cluster if they are enough, and otherwise join the last demand.
pub fn plan(inner: &Inner, chosen: &[Event], r: usize) -> Plan {
    let demanding = chosen.iter().zip(0..).filter(|(event, _)| event.demand);
    let mut demands: Vec<Keyed> = demanding.map(|(event, leg)| (event.time.into(), leg)).collect();
    sort_keyed(&mut demands);
    // Each leg's users before this index are in the pool; a demand keeps those beyond its reach.
    let pooled =
        |(leg, event): (usize, &Event)| if event.demand { inner.count(leg, event.time) } else { event.cut };
    let pooled: Vec<u32> = chosen.iter().enumerate().map(pooled).collect();
    let mut pool = inner.outward.iter().filter_map(|&index| {
        let stack = inner.stacks[index as usize];
        let to = stack.to.min(pooled[stack.leg as usize]);
        (stack.from < to).then_some(Run {
            leg: stack.leg as usize,
            from: stack.from as usize,
            to: to as usize,
        })
    });

    let (mut shared, mut opened): (Vec<Vec<Run>>, Option<Run>) = (Vec::new(), None);
    for (_, leg) in demands {
        let leg = leg as usize;
        let mut cluster = vec![Run { leg, from: pooled[leg] as usize, to: chosen[leg].cut as usize }];
        let mut missing = r.saturating_sub(cluster[0].size());
        while missing > 0 {
            let run = opened.take().or_else(|| pool.next()).expect("supply is never negative");
            let to = run.to.min(run.from + missing);
            cluster.push(Run { to, ..run });
            missing -= to - run.from;
            opened = (to < run.to).then_some(Run { from: to, ..run });
        }
        shared.push(cluster);
    }
    let left: Vec<Run> = opened.into_iter().chain(pool).collect();
    if left.iter().map(Run::size).sum::<usize>() >= r {
        shared.push(left);
    } else if let Some(last) = shared.last_mut() {
        last.extend(left);
    }
    Plan { cuts: chosen.iter().map(|event| event.cut as usize).collect(), shared }
}
