//! The best fit of each line of descent.

use roundel_core::fit::{Fit, Piece, Terms};
use serde::{Deserialize, Serialize};

use super::choice::Recipe;

/// The members that are kept, of fits that are walked and of larger ones.
const CAPACITY: usize = 16;
const LARGE_CAPACITY: usize = 2;
/// Members whose merits differ by less than this share of the price are taken for the same.
const SAME_MERIT: f64 = 2e-6;

/// Where a fit comes from.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Line {
    /// A child competes with its parent alone, so that one good start cannot crowd out the others.
    pub(super) name: u64,
    pub(super) recipe: Recipe,
}

impl Line {
    /// That of the fits that come from a sheet.
    pub(super) const GIVEN: Self = Self { name: 0, recipe: Recipe::USUAL };
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Member {
    pub(super) fit: Fit,
    pub(super) line: Line,
    pub(super) value: f64,
    /// The share by which the piece is too small for it, as far as that is known.
    pub(super) miss: f64,
}

impl Member {
    pub(super) fn merit(&self, terms: &Terms) -> f64 {
        terms.merit(self.value, self.miss)
    }
}

/// The best first.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Pool(Vec<Member>);

impl Pool {
    pub(super) fn members(&self) -> &[Member] {
        &self.0
    }

    /// The merit that a member of this line has to beat, to be among the first `active`.
    pub(super) fn bar(&self, line: &Line, active: usize, terms: &Terms) -> f64 {
        let own = self.0.iter().take(active).find(|member| member.line.name == line.name);
        own.or(self.0.get(active - 1)).map_or(f64::NEG_INFINITY, |rival| rival.merit(terms))
    }

    /// Takes the member in if it is new and beats its bar. Bold terms drop all that cannot beat
    /// the record.
    pub(super) fn offer(&mut self, member: Member, terms: &Terms) {
        let (merit, is_walked) =
            (member.merit(terms), Piece::walks_among(member.fit.kinds().len()));
        let is_known =
            |known: &Member| (known.merit(terms) - merit).abs() < SAME_MERIT * terms.price;
        self.weed(terms);
        if merit > self.bar(&member.line, CAPACITY, terms) && !self.0.iter().any(is_known) {
            self.0.retain(|known| known.line.name != member.line.name);
            self.0.insert(self.0.partition_point(|known| known.merit(terms) > merit), member);
            self.weed(terms);
            self.0.truncate(if is_walked { CAPACITY } else { LARGE_CAPACITY });
        }
    }

    pub(super) fn weed(&mut self, terms: &Terms) {
        self.0.retain(|member| !terms.is_bold || member.value > terms.record);
    }
}
