//! Four whole numbers at a time. The wasm is built without the compiler's own vectorising, which would
//! add kilobytes and speed up only the loops that use these.

use std::ops::{Add, Sub};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod lanes {
    use std::arch::wasm32::{i32x4, i32x4_extract_lane as lane, i32x4_shr, v128_bitselect};
    pub use std::arch::wasm32::{
        i32x4_add as add, i32x4_max as max, i32x4_min as min, i32x4_sub as sub, v128 as Lanes,
    };

    pub fn load([a, b, c, d]: [i32; 4]) -> Lanes {
        i32x4(a, b, c, d)
    }

    pub fn store(lanes: Lanes) -> [i32; 4] {
        [lane::<0>(lanes), lane::<1>(lanes), lane::<2>(lanes), lane::<3>(lanes)]
    }

    pub fn if_negative(test: Lanes, then: Lanes, otherwise: Lanes) -> Lanes {
        v128_bitselect(then, otherwise, i32x4_shr(test, 31))
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod lanes {
    use std::array::from_fn;
    pub use std::convert::{identity as load, identity as store};

    pub type Lanes = [i32; 4];

    pub fn add(a: Lanes, b: Lanes) -> Lanes {
        from_fn(|lane| a[lane] + b[lane])
    }

    pub fn sub(a: Lanes, b: Lanes) -> Lanes {
        from_fn(|lane| a[lane] - b[lane])
    }

    pub fn min(a: Lanes, b: Lanes) -> Lanes {
        from_fn(|lane| a[lane].min(b[lane]))
    }

    pub fn max(a: Lanes, b: Lanes) -> Lanes {
        from_fn(|lane| a[lane].max(b[lane]))
    }

    pub fn if_negative(test: Lanes, then: Lanes, otherwise: Lanes) -> Lanes {
        from_fn(|lane| if test[lane] < 0 { then[lane] } else { otherwise[lane] })
    }
}

#[derive(Clone, Copy)]
pub struct Four(lanes::Lanes);

impl Four {
    pub fn all(value: i32) -> Self {
        Self(lanes::load([value; 4]))
    }

    pub fn min(self, other: Self) -> Self {
        Self(lanes::min(self.0, other.0))
    }

    pub fn max(self, other: Self) -> Self {
        Self(lanes::max(self.0, other.0))
    }

    pub fn if_negative(self, then: Self, otherwise: Self) -> Self {
        Self(lanes::if_negative(self.0, then.0, otherwise.0))
    }
}

impl Add for Four {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(lanes::add(self.0, other.0))
    }
}

impl Sub for Four {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(lanes::sub(self.0, other.0))
    }
}

/// Sets each entry of `out` to `rule` of itself and of the entries of `a` and `b`, which must be no shorter.
pub fn update(out: &mut [i32], a: &[i32], b: &[i32], rule: impl Fn(Four, Four, Four) -> Four) {
    let (a, b) = (&a[..out.len()], &b[..out.len()]);
    let (whole, rest) = out.as_chunks_mut::<4>();
    let [(a, a_rest), (b, b_rest)] = [a.as_chunks::<4>(), b.as_chunks::<4>()];
    let four = |values: [i32; 4]| Four(lanes::load(values));
    for index in 0..whole.len() {
        whole[index] = lanes::store(rule(four(whole[index]), four(a[index]), four(b[index])).0);
    }
    for index in 0..rest.len() {
        rest[index] =
            lanes::store(rule(Four::all(rest[index]), Four::all(a_rest[index]), Four::all(b_rest[index])).0)
                [0];
    }
}

/// The least and the greatest of `a[k] - b[k]`. The two must be equally long.
pub fn differences(a: &[i32], b: &[i32]) -> (i32, i32) {
    let [(a, a_rest), (b, b_rest)] = [a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>()];
    let (mut least, mut most) = (Four::all(i32::MAX), Four::all(i32::MIN));
    for index in 0..a.len() {
        let difference = Four(lanes::load(a[index])) - Four(lanes::load(b[index]));
        least = least.min(difference);
        most = most.max(difference);
    }
    for index in 0..a_rest.len() {
        least = least.min(Four::all(a_rest[index] - b_rest[index]));
        most = most.max(Four::all(a_rest[index] - b_rest[index]));
    }
    let (least, most) = (lanes::store(least.0), lanes::store(most.0));
    (least[0].min(least[1]).min(least[2].min(least[3])), most[0].max(most[1]).max(most[2].max(most[3])))
}
