//! Whose turn it is, and how hard it tries. Turns go by fair queueing: each family, and each method
//! within it, has a clock that runs the slower the larger its share is, and the earliest goes next.

use std::collections::BTreeMap;

use roundel_core::Context;
use serde::{Deserialize, Serialize};

use super::methods::Method;

/// The effort of a method's first turn, and the least of any.
const LEAST_EFFORT: f64 = 3.0;
const FIRST_COIL_EFFORT: f64 = 10.0;
/// The most effort, which is some hours for a coil.
const MOST_EFFORT: f64 = 1e6;
/// The effort grows by this factor after a turn that fails, and shrinks by this after a gain.
const AFTER_FAILURE: f64 = 1.3;
const AFTER_GAIN: f64 = 0.95;
/// One long search of a coil beats several short ones, so its effort grows after every turn.
const AFTER_COIL: f64 = 2.5;
/// A turn is planned to take at most this share of the budget that is left.
const MOST_OF_THE_REST: f64 = 0.8;
/// A family whose cost is the least is tidied for so many steps.
const TIDYING_STEPS: u64 = 250;

#[derive(Serialize, Deserialize)]
pub(super) struct Agenda(Vec<FamilyAccount>);

#[derive(Default, Serialize, Deserialize)]
struct FamilyAccount {
    clock: f64,
    /// The clock of the method that went last. One that had no share until now starts from it.
    now: f64,
    tidying_steps: u64,
    methods: BTreeMap<Method, MethodAccount>,
}

#[derive(Default, Serialize, Deserialize)]
struct MethodAccount {
    clock: f64,
    effort: f64,
    /// What a unit of effort took last time, in the budget's unit.
    price: f64,
}

/// A method's turn with a family.
#[derive(Serialize, Deserialize)]
pub(super) struct Turn {
    pub(super) family: usize,
    pub(super) method: Method,
    pub(super) effort: usize,
    pub(super) steps: u64,
    /// How much of the budget was used when it began.
    began: f64,
}

/// How a turn ended, and the shares that hold after it.
pub(super) struct Verdict {
    /// `None` if the method found nothing to try.
    pub(super) has_gained: Option<bool>,
    pub(super) is_tidying: bool,
    pub(super) family_share: f64,
    pub(super) method_share: f64,
}

impl Agenda {
    pub(super) fn new(families: usize) -> Self {
        Self((0..families).map(|_| FamilyAccount::default()).collect())
    }

    pub(super) fn next_family(&self) -> Option<usize> {
        (0..self.0.len())
            .min_by(|&first, &second| self.0[first].clock.total_cmp(&self.0[second].clock))
    }

    /// The turn of one of these methods; of a refill if there is none.
    pub(super) fn begin(
        &mut self,
        family: usize,
        methods: impl Iterator<Item = Method>,
        context: &Context<'_>,
    ) -> Turn {
        let own = &mut self.0[family];
        let clock = |method: &Method| own.methods.get(method).map_or(0.0, |account| account.clock);
        let method = methods
            .min_by(|first, second| clock(first).total_cmp(&clock(second)))
            .unwrap_or(Method::Refill);
        let account = own.methods.entry(method).or_default();
        own.now = own.now.max(account.clock);
        let least =
            if matches!(method, Method::Coil(_)) { FIRST_COIL_EFFORT } else { LEAST_EFFORT };
        let affordable = MOST_OF_THE_REST * (context.total - context.used) / account.price;
        (account.clock, account.effort) = (own.now, account.effort.min(affordable).max(least));
        Turn { family, method, effort: account.effort as usize, steps: 1, began: context.used }
    }

    pub(super) fn end(&mut self, turn: &Turn, verdict: &Verdict, context: &Context<'_>) {
        let own = &mut self.0[turn.family];
        own.clock += turn.steps as f64 / verdict.family_share;
        own.tidying_steps = if verdict.is_tidying { own.tidying_steps + turn.steps } else { 0 };
        let account = own.methods.entry(turn.method).or_default();
        // A method with nothing to try waits as long as a try would have taken.
        account.clock += turn.steps.max(turn.effort as u64) as f64 / verdict.method_share;
        let Some(has_gained) = verdict.has_gained else { return };
        account.price = (context.used - turn.began).max(0.0) / turn.effort as f64;
        account.effort *= match turn.method {
            Method::Coil(_) => AFTER_COIL,
            _ if has_gained => AFTER_GAIN,
            _ => AFTER_FAILURE,
        };
        account.effort = account.effort.min(MOST_EFFORT);
    }

    /// Whether every family has had its tidying.
    pub(super) fn is_tidied(&self) -> bool {
        self.0.iter().all(|own| own.tidying_steps >= TIDYING_STEPS)
    }
}
