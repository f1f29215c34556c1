//! The users still in play at a point. Every profile there is indexed by this one list.

use super::network::Point;

/// Users by depth, deepest first. Those at one depth count as one stack.
pub struct UserList {
    pub depths: Vec<f64>,
    /// `after[k]` counts the users from index k on. It ends with a 0.
    pub after: Vec<i32>,
}

/// The users of a chain and of the two sides below it, as one list.
pub struct MergedUsers {
    pub users: UserList,
    /// For each user from below, and for one past the last, the matching index in each side's list.
    pub sources: Vec<[u32; 2]>,
}

impl MergedUsers {
    pub fn new([a, b]: [&UserList; 2], own: &[Point], own_count: i32) -> Self {
        let most = a.depths.len() + b.depths.len() + own.len() + 1;
        let mut users = UserList { depths: Vec::with_capacity(most), after: Vec::with_capacity(most) };
        let mut sources = Vec::with_capacity(most - own.len());
        // Depths are never negative, so -1 stands for the end of a list.
        let (mut i, mut j) = (0, 0);
        loop {
            let x = *a.depths.get(i).unwrap_or(&-1.0);
            let y = *b.depths.get(j).unwrap_or(&-1.0);
            sources.push([i as u32, j as u32]);
            if x < 0.0 && y < 0.0 {
                break;
            }
            users.depths.push(if x > y { x } else { y });
            users.after.push(a.after[i] + b.after[j] + own_count);
            i += usize::from(x >= y);
            j += usize::from(y >= x);
        }
        let (mut left, mut previous) = (own_count, -1.0);
        for user in own {
            if user.spot.depth != previous {
                previous = user.spot.depth;
                users.depths.push(previous);
                users.after.push(left);
            }
            left -= user.count as i32;
        }
        users.after.push(0);
        Self { users, sources }
    }
}
