//! The elite pool: the best arrangement of each line of descent.

use serde::{Deserialize, Serialize};

use crate::model::Arrangement;

/// Two members whose sizes differ by less than this share are taken for the same.
const SAME_SIZE: f64 = 2e-6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Member {
    pub(crate) arrangement: Arrangement,
    /// The size that it needs with the pressure off.
    pub(crate) size: f64,
    /// Names the random start that it descends from. A child competes with its parent alone, so
    /// that one good start cannot crowd out the others.
    pub(crate) line: u64,
    pub(crate) epoch: u32,
}

/// The smallest first.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Pool(Vec<Member>);

impl Pool {
    pub(crate) const CAPACITY: usize = 24;

    pub(crate) fn members(&self) -> &[Member] {
        &self.0
    }

    /// The size that a member of this line has to get under, to be among the first
    /// `active` members.
    pub(crate) fn bar(&self, line: u64, active: usize) -> f64 {
        let own = self.0.iter().take(active).find(|member| member.line == line);
        own.or(self.0.get(active - 1)).map_or(f64::INFINITY, |rival| rival.size)
    }

    /// Takes the member in if it is new and gets under its bar. Returns whether it did.
    pub(crate) fn offer(&mut self, member: Member) -> bool {
        let is_known =
            self.0.iter().any(|known| (known.size / member.size - 1.0).abs() < SAME_SIZE);
        let is_taken = !is_known && member.size < self.bar(member.line, Self::CAPACITY);
        if is_taken {
            self.0.retain(|known| known.line != member.line);
            self.0.insert(self.0.partition_point(|known| known.size < member.size), member);
            self.0.truncate(Self::CAPACITY);
        }
        is_taken
    }
}
