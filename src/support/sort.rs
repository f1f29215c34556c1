//! The crate's one sort. Everything is sorted as a list of keys and indices, since each further type given to
//! the standard sort would add kilobytes of wasm.

/// A sort key and the index of what it belongs to. Ties keep index order.
pub type Keyed = (u64, u32);

/// Up to this many items, comparing every pair is quickest, as it never mispredicts a branch.
const TINY: usize = 32;
/// Up to this many items, bucketing costs more than it saves.
const SMALL: usize = 64;
/// This many items and their buckets fit in a small cache.
const BLOCK: usize = 4096;
/// A bucket with more items than this is not left to insertion sort.
const CROWDED: u32 = 16;

pub fn sort_keyed(items: &mut [Keyed]) {
    items.sort_unstable();
}

/// Non-negative floats order as their bits do. Adding zero turns -0 into 0.
pub fn key(x: f64) -> u64 {
    (x + 0.0).to_bits()
}

/// Like `key`, for a float of either sign.
pub fn signed_key(x: f64) -> u64 {
    const SIGN: u64 = 1 << 63;
    if x < 0.0 { descending(x.to_bits()) } else { x.to_bits() | SIGN }
}

/// The key that puts the largest first.
pub fn descending(key: u64) -> u64 {
    !key
}

/// The first of `0..len` that is not `before`, which must hold for a prefix of them.
pub fn partition_point(len: usize, before: impl Fn(usize) -> bool) -> usize {
    let (mut start, mut end) = (0, len);
    while start < end {
        let middle = start.midpoint(end);
        if before(middle) { start = middle + 1 } else { end = middle }
    }
    start
}

/// The indices `0..len` by rising `position`, which must be finite and not negative.
///
/// Linear when positions are evenly spread, O(n log n) at worst.
pub fn by_position(len: usize, position: impl Fn(usize) -> f64) -> Vec<Keyed> {
    let (mut keys, mut top) = (vec![0; len], 0);
    for (index, slot) in keys.iter_mut().enumerate() {
        *slot = key(position(index));
        top = top.max(*slot);
    }
    by_key(&keys, f64::from_bits(top))
}

/// Not generic, so that there is one copy of it.
fn by_key(keys: &[u64], top: f64) -> Vec<Keyed> {
    let len = keys.len();
    let keyed = |index: usize| (keys[index], index as u32);
    if len <= TINY {
        return by_counting(keys);
    }
    if len <= SMALL {
        let mut items: Vec<Keyed> = (0..len).map(keyed).collect();
        sort_keyed(&mut items);
        return items;
    }
    let mut items = vec![(0, 0); len];
    if len <= BLOCK {
        sort_block(&mut items, keyed, (0.0, top));
        return items;
    }
    // Scattering a long list at once would miss the cache at every item, so it goes a block at a time.
    let blocks = 2 * len / BLOCK;
    let (mut start, mut spare) = (0, Vec::new());
    let width = top / blocks as f64;
    for (block, end) in scatter(&mut items, keyed, (0.0, top), blocks).ends.into_iter().enumerate() {
        let part = &mut items[start..end as usize];
        spare.clear();
        spare.extend_from_slice(part);
        sort_block(part, |index| spare[index], (block as f64 * width, width));
        start = end as usize;
    }
    items
}

/// Puts each key at the number of those that come before it.
fn by_counting(keys: &[u64]) -> Vec<Keyed> {
    let mut items = vec![(0, 0); keys.len()];
    for (index, &key) in keys.iter().enumerate() {
        let earlier = keys[..index].iter().filter(|&&other| other <= key).count();
        let later = keys[index..].iter().filter(|&&other| other < key).count();
        items[earlier + later] = (key, index as u32);
    }
    items
}

/// The indices of `items` by rising group, and within a group by rising position.
pub fn by_group(items: &[(usize, f64)]) -> Vec<usize> {
    let mut next = vec![0; items.iter().map(|item| item.0 + 2).max().unwrap_or(0)];
    items.iter().for_each(|item| next[item.0 + 1] += 1);
    (1..next.len()).for_each(|group| next[group] += next[group - 1]);
    let mut order = vec![0; items.len()];
    for (_, index) in by_position(items.len(), |index| items[index].1) {
        let slot = &mut next[items[index as usize].0];
        order[*slot] = index as usize;
        *slot += 1;
    }
    order
}

struct Buckets {
    ends: Vec<u32>,
    /// The size of the fullest.
    most: u32,
}

/// Fills `items` from `source`, in equal buckets of the positions `from..from + width`.
fn scatter(
    items: &mut [Keyed],
    source: impl Fn(usize) -> Keyed,
    (from, width): (f64, f64),
    buckets: usize,
) -> Buckets {
    let scale = buckets as f64 / width;
    let bucket = |item: Keyed| (((f64::from_bits(item.0) - from) * scale) as usize).min(buckets - 1);
    let mut next = vec![0u32; buckets];
    (0..items.len()).for_each(|index| next[bucket(source(index))] += 1);
    let (mut start, mut most) = (0, 0);
    for slot in &mut next {
        most = most.max(*slot);
        start += std::mem::replace(slot, start);
    }
    for item in (0..items.len()).map(source) {
        let slot = &mut next[bucket(item)];
        items[*slot as usize] = item;
        *slot += 1;
    }
    Buckets { ends: next, most }
}

fn sort_block(items: &mut [Keyed], source: impl Fn(usize) -> Keyed, range: (f64, f64)) {
    let buckets = scatter(items, source, range, 2 * items.len() + 1);
    if buckets.most > CROWDED {
        let mut start = 0;
        for end in buckets.ends {
            if end - start > CROWDED {
                sort_keyed(&mut items[start as usize..end as usize]);
            }
            start = end;
        }
    }
    insertion_sort(items);
}

fn insertion_sort(items: &mut [Keyed]) {
    for end in 1..items.len() {
        let (item, mut hole) = (items[end], end);
        while hole > 0 && items[hole - 1].0 > item.0 {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::Random;

    #[test]
    fn agrees_with_the_standard_sort_on_even_skewed_and_tiny_positions() {
        let mut random = Random::new(1);
        let shapes: [fn(f64) -> f64; 5] = [|x| x, |x| x.powi(4), |x| x % 3.0, |_| -0.0, |x| x * 5e-324];
        for shape in shapes {
            for len in [0, 1, SMALL, SMALL + 1, BLOCK, 5 * BLOCK] {
                let x: Vec<f64> = (0..len).map(|_| shape(random.below(5000) as f64)).collect();
                let mut expected: Vec<Keyed> = (0..len).map(|i| (key(x[i]), i as u32)).collect();
                expected.sort();
                assert_eq!(by_position(len, |i| x[i]), expected);
            }
        }
    }
}
