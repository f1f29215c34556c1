//! Which sites each state has opened. States share their past, so each holds only a pointer into one list.

use super::network::Spot;

/// The last step that made a state, as its place in `BackPointers` counted from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BackPointer(u32);

impl BackPointer {
    /// No site is open.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Copy)]
enum Origin {
    Opened { chain: u32, depth: f64, before: BackPointer },
    Joined(BackPointer, BackPointer),
}

#[derive(Default)]
pub struct BackPointers(Vec<Origin>);

impl BackPointers {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn add(&mut self, step: Origin) -> BackPointer {
        self.0.push(step);
        BackPointer(self.0.len() as u32)
    }

    pub fn open(&mut self, before: BackPointer, chain: usize, depth: f64) -> BackPointer {
        self.add(Origin::Opened { chain: chain as u32, depth, before })
    }

    pub fn join(&mut self, a: BackPointer, b: BackPointer) -> BackPointer {
        match (a, b) {
            (BackPointer::NONE, only) | (only, BackPointer::NONE) => only,
            _ => self.add(Origin::Joined(a, b)),
        }
    }

    /// The open sites that `last` leads back to. In clustering their depth is that of the user who names them.
    pub fn sites(&self, last: BackPointer) -> Vec<Spot> {
        let (mut sites, mut pending) = (Vec::new(), vec![last]);
        while let Some(BackPointer(place)) = pending.pop() {
            match place.checked_sub(1).map(|index| self.0[index as usize]) {
                Some(Origin::Opened { chain, depth, before }) => {
                    sites.push(Spot { chain: chain as usize, depth });
                    pending.push(before);
                }
                Some(Origin::Joined(a, b)) => pending.extend([a, b]),
                None => {}
            }
        }
        sites
    }
}
