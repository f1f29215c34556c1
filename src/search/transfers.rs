//! In gathering, moves users to their nearest open facility while the one they leave keeps r.

use crate::support::sort::by_position;

/// Users of the cluster `from` who would rather be in `to`.
pub struct Transfer {
    /// The caller's name for them.
    pub who: (u32, u32),
    pub from: u32,
    pub to: u32,
    /// How many are still to move.
    pub count: u32,
}

/// Lowers each transfer's count by the users who can move, largest gain first. A move may free another.
pub fn make_transfers(transfers: &mut [Transfer], gains: &[f64], sizes: &mut [u32], r: u32) {
    // Each cluster's transfers form a linked list that starts at its largest gain.
    let mut first = vec![u32::MAX; sizes.len()];
    let mut next = vec![u32::MAX; transfers.len()];
    for (_, transfer) in by_position(gains.len(), |transfer| gains[transfer]) {
        next[transfer as usize] =
            std::mem::replace(&mut first[transfers[transfer as usize].from as usize], transfer);
    }
    let mut pending: Vec<u32> = (0..sizes.len() as u32).filter(|&from| sizes[from as usize] > 0).collect();
    while let Some(from) = pending.pop() {
        let from = from as usize;
        while sizes[from] > r
            && let Some(transfer) = transfers.get_mut(first[from] as usize)
        {
            let moved = transfer.count.min(sizes[from] - r);
            transfer.count -= moved;
            sizes[from] -= moved;
            sizes[transfer.to as usize] += moved;
            pending.push(transfer.to);
            if transfer.count == 0 {
                first[from] = next[first[from] as usize];
            }
        }
    }
}
