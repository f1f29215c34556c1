//! The line case, with a position for each user.

use std::ops::Range;

use super::ends::Ends;
use crate::spider::cost::Sites;

pub fn suffix_optima(x: &[f64], sites: &Sites, r: usize) -> Vec<f64> {
    let n = x.len();
    let mut suffix = vec![f64::INFINITY; n + 1];
    suffix[n] = 0.0;
    let mut ends = Ends::new((n + 1).saturating_sub(r));
    let mut cost = sites.inward_costs();
    for start in (0..(n + 1).saturating_sub(r)).rev() {
        ends.push(suffix[start + r], start + r);
        suffix[start] = ends.least_worst(|end| cost(x[start], x[end - 1]));
    }
    suffix
}

pub fn split(x: &[f64], sites: &Sites, suffix: &[f64], r: usize, cut: usize) -> Vec<Range<usize>> {
    let (n, bound) = (x.len(), suffix[cut]);
    let mut total_width = vec![0.0; n + 1];
    let mut best_end = vec![0u32; n + 1];
    let mut ends = Ends::new((n + 1).saturating_sub(cut + r));
    let mut cost = sites.inward_costs();
    for start in (cut..(n + 1).saturating_sub(r)).rev() {
        if suffix[start + r] <= bound {
            ends.push(x[start + r - 1] + total_width[start + r], start + r);
        }
        if suffix[start] > bound {
            continue;
        }
        let allowed = |end| end < start + 2 * r && cost(x[start], x[end - 1]) <= bound;
        let (score, end) = ends.best_allowed(allowed).expect("the suffix is within the bound");
        total_width[start] = score - x[start];
        best_end[start] = end as u32;
    }
    let (mut clusters, mut start) = (Vec::new(), cut);
    while start < n {
        clusters.push(start..best_end[start] as usize);
        start = best_end[start] as usize;
    }
    clusters
}
