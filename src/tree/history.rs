//! Which sites each state has opened. States share their past, so a story is an index into one list.

use super::network::Spot;

#[derive(Clone, Copy)]
enum Deed {
    Opened { chain: u32, depth: f64, before: u32 },
    Joined(u32, u32),
}

#[derive(Default)]
pub struct History(Vec<Deed>);

impl History {
    /// The story in which nothing is open.
    pub const BLANK: u32 = 0;

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn add(&mut self, deed: Deed) -> u32 {
        self.0.push(deed);
        self.0.len() as u32
    }

    pub fn open(&mut self, before: u32, chain: usize, depth: f64) -> u32 {
        self.add(Deed::Opened { chain: chain as u32, depth, before })
    }

    pub fn join(&mut self, a: u32, b: u32) -> u32 {
        if a == Self::BLANK || b == Self::BLANK { a.max(b) } else { self.add(Deed::Joined(a, b)) }
    }

    /// The sites open in `story`. In clustering their depth is that of the user who names them.
    pub fn sites(&self, story: u32) -> Vec<Spot> {
        let (mut sites, mut pending) = (Vec::new(), vec![story]);
        while let Some(story) = pending.pop() {
            match story.checked_sub(1).map(|index| self.0[index as usize]) {
                Some(Deed::Opened { chain, depth, before }) => {
                    sites.push(Spot { chain: chain as usize, depth });
                    pending.push(before);
                }
                Some(Deed::Joined(a, b)) => pending.extend([a, b]),
                None => {}
            }
        }
        sites
    }
}
