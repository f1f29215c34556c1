//! In gathering, moves users to their nearest open facility while the one they leave keeps r.

use crate::support::sort::by_position;

/// Users of the cluster `from` who would rather be in `to`.
pub struct Wish {
    /// The caller's name for them.
    pub who: (u32, u32),
    pub from: u32,
    pub to: u32,
    /// How many are still to move.
    pub count: u32,
}

/// Lowers each wish's count by the users who can move, largest gain first. A move may free another.
#[inline(never)]
pub fn grant(wishes: &mut [Wish], gains: &[f64], sizes: &mut [u32], r: u32) {
    // Each cluster's wishes form a linked list that starts at its largest gain.
    let mut first = vec![u32::MAX; sizes.len()];
    let mut next = vec![u32::MAX; wishes.len()];
    for (_, wish) in by_position(gains.len(), |wish| gains[wish]) {
        next[wish as usize] = std::mem::replace(&mut first[wishes[wish as usize].from as usize], wish);
    }
    let mut pending: Vec<u32> = (0..sizes.len() as u32).filter(|&from| sizes[from as usize] > 0).collect();
    while let Some(from) = pending.pop() {
        let from = from as usize;
        while sizes[from] > r
            && let Some(wish) = wishes.get_mut(first[from] as usize)
        {
            let moved = wish.count.min(sizes[from] - r);
            wish.count -= moved;
            sizes[from] -= moved;
            sizes[wish.to as usize] += moved;
            pending.push(wish.to);
            if wish.count == 0 {
                first[from] = next[first[from] as usize];
            }
        }
    }
}
