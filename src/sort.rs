//! The crate's one sort: each further instantiation of the standard sort would add kilobytes of wasm.

/// A sort key and the index of what it belongs to. Ties keep index order.
pub type Keyed = (u64, u32);

/// Up to this many items, bucketing costs more than it saves.
const SMALL: usize = 64;

#[inline(never)]
pub fn sort_keyed(items: &mut [Keyed]) {
    items.sort_unstable();
}

/// Non-negative floats order as their bits do. Adding zero turns -0 into 0.
pub fn key(x: f64) -> u64 {
    (x + 0.0).to_bits()
}

/// The indices `0..len` by rising `position`, which must be finite and not negative.
///
/// Linear when positions are evenly spread, O(n log n) at worst.
pub fn by_position(len: usize, position: impl Fn(usize) -> f64) -> Vec<Keyed> {
    let keyed = |index: usize| (key(position(index)), index as u32);
    if len <= SMALL {
        let mut items: Vec<Keyed> = (0..len).map(keyed).collect();
        sort_keyed(&mut items);
        return items;
    }
    let buckets = len / 2;
    let top = (0..len).map(|index| keyed(index).0).max().map_or(0.0, f64::from_bits);
    let scale = buckets as f64 / top;
    let bucket = |index: usize| ((position(index) * scale) as usize).min(buckets - 1);
    let mut next = vec![0u32; buckets + 1];
    (0..len).for_each(|index| next[bucket(index) + 1] += 1);
    let mut fullest = 0;
    for b in 0..buckets {
        fullest = fullest.max(next[b + 1]);
        next[b + 1] += next[b];
    }
    let mut items = vec![(0, 0); len];
    for index in 0..len {
        let slot = &mut next[bucket(index)];
        items[*slot as usize] = keyed(index);
        *slot += 1;
    }
    if fullest > 16 {
        let mut start = 0;
        for &end in &next[..buckets] {
            sort_keyed(&mut items[start..end as usize]);
            start = end as usize;
        }
    } else {
        insertion_sort(&mut items);
    }
    items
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
    use crate::random::Random;

    #[test]
    fn agrees_with_the_standard_sort_on_even_skewed_and_tiny_positions() {
        let mut random = Random::new(1);
        let shapes: [fn(f64) -> f64; 5] = [|x| x, |x| x.powi(4), |x| x % 3.0, |_| -0.0, |x| x * 5e-324];
        for shape in shapes {
            for len in [0, 1, SMALL, SMALL + 1, 3000] {
                let x: Vec<f64> = (0..len).map(|_| shape(random.below(5000) as f64)).collect();
                let mut expected: Vec<Keyed> = (0..len).map(|i| (key(x[i]), i as u32)).collect();
                expected.sort();
                assert_eq!(by_position(len, |i| x[i]), expected);
            }
        }
    }
}
