//! Selection between the anneals of many workers, which makes one population of them. After each
//! lap a worker tells a few others where it stands, and takes over a layout that is ahead.

use serde::{Deserialize, Serialize};

use super::cooling::Cooling;
use super::single::Single;
use crate::model::Model;

/// The laps of an anneal. Only some count: the first tell little, and the last belong to the quench.
const LAPS: f64 = 20.0;
const COUNTED_LAPS: std::ops::Range<u32> = 4..18;

/// A worker's anneal at the end of a lap.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Rival {
    pub(super) standing: Standing,
    pub(super) layout: Single,
    pub(super) biases: Vec<f32>,
    /// What its springs started at.
    pub(super) stiffness: f64,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Standing {
    lap: u32,
    /// The room that it wasted, on average over the lap. At any one moment, the heat hides it.
    waste: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Race {
    standing: Standing,
    /// Summed over the rounds of this lap.
    waste: f64,
    rounds: u32,
    is_untold: bool,
    /// The best that it has heard of for this lap, or else the next.
    leader: Option<Rival>,
}

impl Rival {
    /// Whether an anneal of this model can go on from it.
    pub(super) fn suits(&self, model: &Model, cooling: &Cooling) -> bool {
        self.layout.suits(model)
            && self.biases.iter().all(|bias| bias.is_finite())
            && (1.0..cooling.stiffness.to).contains(&self.stiffness)
    }
}

impl Race {
    /// Counts a round that ended at this share of the anneal.
    pub(super) fn count(&mut self, waste: f64, progress: f64) {
        (self.waste, self.rounds) = (self.waste + waste, self.rounds + 1);
        let lap = (progress * LAPS) as u32;
        if lap > self.standing.lap {
            self.standing = Standing { lap, waste: self.waste / f64::from(self.rounds) };
            (self.waste, self.rounds, self.is_untold) = (0.0, 0, COUNTED_LAPS.contains(&lap));
        }
    }

    /// Where it stands, once for each lap that counts.
    pub(super) fn news(&mut self) -> Option<Standing> {
        std::mem::take(&mut self.is_untold).then_some(self.standing)
    }

    pub(super) fn hear(&mut self, rival: &Rival) {
        let rank = |rival: &Rival| (rival.standing.lap, rival.standing.waste);
        let is_due = (self.standing.lap..=self.standing.lap + 1).contains(&rival.standing.lap);
        if is_due && self.leader.as_ref().is_none_or(|leader| rank(rival) < rank(leader)) {
            self.leader = Some(rival.clone());
        }
    }

    /// The rival that wasted less in the last lap, if there is one. Its standing becomes this one's.
    pub(super) fn winner(&mut self) -> Option<Rival> {
        let own = self.standing;
        let leader = self.leader.take_if(|leader| leader.standing.lap <= own.lap)?;
        let is_ahead = leader.standing.lap == own.lap && leader.standing.waste < own.waste;
        is_ahead.then(|| {
            *self = Self { standing: leader.standing, ..Self::default() };
            leader
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Arrangement;

    fn rival(lap: u32, waste: f64) -> Rival {
        let layout = Single::new(&Arrangement::new(Vec::new(), 1.0), &[]);
        Rival { standing: Standing { lap, waste }, layout, biases: Vec::new(), stiffness: 5.0 }
    }

    #[test]
    fn a_rival_wins_only_with_less_waste_in_the_same_lap() {
        let mut race = Race::default();
        race.count(7.0, 0.04);
        race.count(9.0, 0.26);
        assert_eq!(race.news().map(|own| (own.lap, own.waste)), Some((5, 8.0)));
        assert!(race.news().is_none());
        for loser in [rival(5, 8.5), rival(4, 1.0), rival(7, 1.0)] {
            race.hear(&loser);
            assert!(race.winner().is_none());
        }
        for early in [6.0, 5.0, 5.5] {
            race.hear(&rival(6, early));
            assert!(race.winner().is_none());
        }
        race.count(7.0, 0.31);
        assert_eq!(race.winner().map(|winner| winner.standing.waste), Some(5.0));
    }
}
