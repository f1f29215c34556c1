//! Nodes already entered. A node is its open windows and its slack, so the many ways of settling legs to
//! the same supply, equal legs among them, are searched once.
//!
//! The standard hash set would add kilobytes of wasm, and an allocation for each node.

use super::schedule::Window;

/// Nodes are remembered only on schedules whose description is at most this many words.
const MAX_KEY: usize = 256;

pub struct Visited {
    /// The keys end to end, each after its length.
    words: Vec<i64>,
    /// An open-addressed table, never more than half full, of where each key starts. 0 is a free slot.
    table: Vec<u32>,
    count: usize,
    most_bytes: usize,
}

impl Visited {
    pub fn new(most_bytes: usize) -> Self {
        Self { words: Vec::new(), table: vec![0; 2], count: 0, most_bytes }
    }

    /// Windows only shrink along a branch, so a node seen before is not an ancestor: it has failed.
    pub fn is_new(&mut self, windows: &[Window], slack: &[i64]) -> bool {
        if windows.len() + slack.len() > MAX_KEY {
            return true;
        }
        self.words.push(0);
        let start = self.words.len();
        self.words.extend_from_slice(slack);
        for window in windows.iter().filter(|window| window.first < window.last) {
            self.words.push((window.first as i64) << 32 | window.last as i64);
        }
        self.words[start - 1] = (self.words.len() - start) as i64;
        let slot = self.slot(start);
        let is_new = self.table[slot] == 0;
        if is_new && 8 * self.words.len() + 4 * self.table.len() <= self.most_bytes {
            self.insert(slot, start);
        } else {
            self.words.truncate(start - 1);
        }
        is_new
    }

    fn insert(&mut self, slot: usize, start: usize) {
        self.table[slot] = start as u32;
        self.count += 1;
        if 2 * self.count > self.table.len() {
            let larger = vec![0; 2 * self.table.len()];
            for start in std::mem::replace(&mut self.table, larger).into_iter().filter(|&start| start > 0) {
                let slot = self.slot(start as usize);
                self.table[slot] = start;
            }
        }
    }

    fn key(&self, start: usize) -> &[i64] {
        &self.words[start..start + self.words[start - 1] as usize]
    }

    /// The slot that holds the key at `start`, or else the free one where it belongs.
    fn slot(&self, start: usize) -> usize {
        let key = self.key(start);
        let mix =
            |hash: u64, &word: &i64| (hash.rotate_left(26) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot = (key.iter().fold(0, mix) >> 32) as usize % self.table.len();
        while self.table[slot] > 0 && self.key(self.table[slot] as usize) != key {
            slot = (slot + 1) % self.table.len();
        }
        slot
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::Random;

    #[test]
    fn agrees_with_the_standard_set_and_stops_remembering_when_full() {
        let (mut random, mut set) = (Random::new(1), std::collections::HashSet::new());
        let mut visited = Visited::new(usize::MAX);
        for _ in 0..5000 {
            let slack: Vec<i64> = (0..random.below(6)).map(|_| random.below(5) as i64).collect();
            assert_eq!(visited.is_new(&[], &slack), set.insert(slack));
        }
        let mut small = Visited::new(30);
        assert_eq!([1, 1, 2, 2].map(|slack| small.is_new(&[], &[slack])), [true, false, true, true]);
    }
}
