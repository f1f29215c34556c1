//! Who is covered below a point, and how two covers combine at a fork.

use crate::support::sort::key;

/// One scale from best to worst: everyone covered by a site ever deeper, everyone covered with no reach
/// left, and someone uncovered ever deeper.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cover(u64);

impl Cover {
    pub const SPENT: Self = Self(f64::INFINITY.to_bits());
    /// Depths are not negative, so they order as their bits do and leave the top bit free.
    const UNCOVERED: u64 = 1 << 63;

    pub fn by_site(depth: f64) -> Self {
        Self(key(depth))
    }

    pub fn missing(depth: f64) -> Self {
        Self(key(depth) | Self::UNCOVERED)
    }

    pub fn is_complete(self) -> bool {
        self <= Self::SPENT
    }

    /// Of the nearest open site if the cover is complete, or else of the farthest uncovered user.
    pub fn depth(self) -> f64 {
        f64::from_bits(self.0 & !Self::UNCOVERED)
    }
}

/// A state whose cover stands after a fork, if its partner from the other side has a good enough one.
pub struct Leader<'s, S> {
    pub state: &'s S,
    /// The index of the other side.
    pub other_side: usize,
    /// Its partner there with the worst cover.
    pub last_partner: &'s S,
}

/// The leaders among the states of two sides. All three lists are best cover first. `reaches` tells whether a
/// site on one side reaches a user on the other, by their depths.
pub fn leaders<'s, S>(
    sides: [&'s [S]; 2],
    cover: impl Fn(&S) -> Cover,
    reaches: impl Fn(f64, f64) -> bool,
) -> impl Iterator<Item = Leader<'s, S>> {
    let leads = move |a: Cover, b: Cover| match (a.is_complete(), b.is_complete()) {
        (true, true) => a <= b,
        (true, false) => reaches(a.depth(), b.depth()),
        (false, true) => !reaches(b.depth(), a.depth()),
        (false, false) => a >= b,
    };
    let mut rest = sides;
    std::iter::from_fn(move || {
        loop {
            let second_is_next =
                rest[0].first().is_none_or(|a| rest[1].first().is_some_and(|b| cover(b) < cover(a)));
            let side = usize::from(second_is_next);
            let state = rest[side].split_off_first()?;
            let (own, others) = (cover(state), sides[1 - side]);
            let fitting =
                others.partition_point(|other| cover(other).is_complete() || leads(own, cover(other)));
            // Of two equal complete covers, the first side's leads.
            let yields = |other: Cover| side == 1 && other == own && other.is_complete();
            if let Some(last_partner) = others[..fitting].last()
                && leads(own, cover(last_partner))
                && !yields(cover(last_partner))
            {
                return Some(Leader { state, other_side: 1 - side, last_partner });
            }
        }
    })
}
