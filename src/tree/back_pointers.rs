//! Which sites each state has opened. States share their past, so a back_pointer is an index into one list.

use super::network::Spot;

#[derive(Clone, Copy)]
enum Link {
    Opened { chain: u32, depth: f64, before: u32 },
    Joined(u32, u32),
}

#[derive(Default)]
pub struct BackPointers(Vec<Link>);

impl BackPointers {
    /// The back_pointer in which nothing is open.
    pub const NONE: u32 = 0;

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn add(&mut self, link: Link) -> u32 {
        self.0.push(link);
        self.0.len() as u32
    }

    pub fn open(&mut self, before: u32, chain: usize, depth: f64) -> u32 {
        self.add(Link::Opened { chain: chain as u32, depth, before })
    }

    pub fn join(&mut self, a: u32, b: u32) -> u32 {
        if a == Self::NONE || b == Self::NONE { a.max(b) } else { self.add(Link::Joined(a, b)) }
    }

    /// The sites open in `back_pointer`. In clustering their depth is that of the user who names them.
    pub fn sites(&self, back_pointer: u32) -> Vec<Spot> {
        let (mut sites, mut pending) = (Vec::new(), vec![back_pointer]);
        while let Some(back_pointer) = pending.pop() {
            match back_pointer.checked_sub(1).map(|index| self.0[index as usize]) {
                Some(Link::Opened { chain, depth, before }) => {
                    sites.push(Spot { chain: chain as usize, depth });
                    pending.push(before);
                }
                Some(Link::Joined(a, b)) => pending.extend([a, b]),
                None => {}
            }
        }
        sites
    }
}
