//! One worker's search for a nest.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::RngExt;
use roundel_core::Context;
use serde::{Deserialize, Serialize};

use super::agenda::{Agenda, Turn, Verdict};
use super::catalogue::Catalogue;
use super::coils::Lengths;
use super::draft::Draft;
use super::methods::{Brief, Method};
use super::pattern::Pattern;
use super::patterns::Columns;
use super::rework::Rework;
use super::shares::{is_cheapest, shares};
use super::tools::Tools;
use crate::{Plan, Random};

/// The share of the refills, squeezes and shortenings that tidy the best plan.
const TIDYING_SHARE: f64 = 0.3;
/// The share of the steps for a family whose cost is the least, beside one whose cost may fall.
const CHEAPEST_SHARE: f64 = 0.2;

/// What one worker tells the others.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Find {
    drafts: Vec<Draft>,
    columns: Vec<Pattern>,
    lengths: Lengths,
}

/// What is saved.
#[derive(Serialize, Deserialize)]
pub(crate) struct State {
    /// The best plan for a shop, which has few patterns.
    best: Draft,
    /// The plan that is nearest to a cheaper one, however many patterns it has.
    frontier: Draft,
    agenda: Agenda,
    at_work: Option<(Turn, Rework)>,
    /// For each family that mixes patterns.
    columns: BTreeMap<usize, Columns>,
    lengths: Lengths,
}

pub(crate) struct Nester {
    state: State,
    /// The best draft, checked.
    plan: Plan,
    tools: Tools,
}

/// What one step produced.
#[derive(Default)]
pub(crate) struct Stepped {
    pub(crate) plan: Option<Plan>,
    pub(crate) find: Option<Find>,
    pub(crate) minimisations: u64,
}

impl Nester {
    pub(crate) fn new(catalogue: Arc<Catalogue>, first: Plan, random: Random) -> Self {
        let (best, agenda) = (Draft::of(&catalogue, &first), Agenda::new(catalogue.families.len()));
        let (columns, lengths) = Default::default();
        let state = State { frontier: best.clone(), best, agenda, at_work: None, columns, lengths };
        Self { state, plan: first, tools: Tools::new(catalogue, random) }
    }

    /// What [`Self::restored`] needs.
    pub(crate) fn saved(&self) -> (&State, &Random) {
        (&self.state, &self.tools.random)
    }

    /// `None` if the state is of another problem.
    pub(crate) fn restored(
        catalogue: Arc<Catalogue>,
        state: State,
        random: Random,
    ) -> Option<Self> {
        let plan = state.frontier.plan(&catalogue).and(state.best.plan(&catalogue))?;
        let mut nester = Self { state, plan, tools: Tools::new(catalogue, random) };
        nester.plan = nester.annotated(&nester.state.best, nester.plan.clone());
        Some(nester)
    }

    pub(crate) fn start_from(&mut self, plan: &Plan) {
        self.consider(&Draft::of(&self.tools.catalogue, plan));
    }

    pub(crate) fn receive(&mut self, find: &Find) {
        let catalogue = self.tools.catalogue.clone();
        if find.drafts.iter().any(|draft| draft.plan(&catalogue).is_none()) {
            return;
        }
        if !find.drafts.is_empty() {
            self.state.lengths.merge(&find.lengths);
        }
        find.drafts.iter().for_each(|draft| _ = self.consider(draft));
        for column in find
            .columns
            .iter()
            .filter(|&column| Draft::new(vec![column.clone()]).plan(&catalogue).is_some())
        {
            self.state.columns.entry(column.piece.family).or_default().add(&catalogue, column);
        }
    }

    pub(crate) fn activity(&self) -> &'static str {
        self.state.at_work.as_ref().map_or("choosing", |(_, rework)| rework.activity())
    }

    pub(crate) fn step(&mut self, context: &Context<'_>) -> Stepped {
        let (before, mut find) = (self.plan.clone(), Find::default());
        match self.state.at_work.take() {
            None => self.begin(context),
            Some((mut turn, mut rework)) => {
                turn.steps += 1;
                let columns = self.state.columns.entry(turn.family).or_default();
                if !rework.step(columns, &mut find.columns, &mut self.tools) {
                    self.state.at_work = Some((turn, rework));
                } else {
                    let has_gained = self.take_in(&rework);
                    self.end(&turn, Some(has_gained), context);
                    if has_gained || self.plan.is_better_than(&before) {
                        find.drafts = vec![self.state.frontier.clone(), self.state.best.clone()];
                        find.lengths = self.state.lengths.clone();
                    }
                }
            }
        }
        Stepped {
            plan: self.plan.is_better_than(&before).then(|| self.plan.clone()),
            find: (!find.drafts.is_empty() || !find.columns.is_empty()).then_some(find),
            minimisations: self.tools.take_minimisations(),
        }
    }

    fn may_be_cheaper(&self, family: usize) -> bool {
        let catalogue = &self.tools.catalogue;
        !self.plan.meets(catalogue.least_cost())
            && !is_cheapest(catalogue, &self.state.best, family)
    }

    fn shares(&self, family: usize, context: &Context<'_>) -> Vec<(Method, f64)> {
        let State { frontier, lengths, .. } = &self.state;
        shares(
            &self.tools.catalogue,
            frontier,
            family,
            lengths,
            self.may_be_cheaper(family),
            context,
        )
    }

    fn begin(&mut self, context: &Context<'_>) {
        let Some(family) = self.state.agenda.next_family() else { return };
        let methods = self.shares(family, context).into_iter().map(|(method, _)| method);
        let turn = self.state.agenda.begin(family, methods, context);
        let tidies = match turn.method {
            Method::Mix | Method::Trade | Method::Alike | Method::Coil(_) => false,
            Method::Repeat => true,
            _ => !self.may_be_cheaper(family) || self.tools.random.random_bool(TIDYING_SHARE),
        };
        let draft = if tidies { &self.state.best } else { &self.state.frontier };
        if turn.method == Method::Mix {
            let columns = self.state.columns.entry(family).or_default();
            draft
                .of_family(family)
                .iter()
                .for_each(|pattern| _ = columns.add(&self.tools.catalogue, pattern));
        }
        let brief = Brief { draft, family, effort: turn.effort, worker: context.index };
        match brief.rework(turn.method, &mut self.tools) {
            Some(rework) => self.state.at_work = Some((turn, rework)),
            None => self.end(&turn, None, context),
        }
    }

    /// Tries the new pieces in each draft that has the old ones. Returns whether that gained.
    fn take_in(&mut self, rework: &Rework) -> bool {
        let (catalogue, family) = (self.tools.catalogue.clone(), rework.dealer.family);
        if let Some(columns) =
            self.state.columns.get_mut(&family).filter(|columns| !columns.is_empty())
        {
            rework.dealer.dealt.iter().for_each(|pattern| _ = columns.add(&catalogue, pattern));
        }
        let bases = [&rework.base, &self.state.frontier, &self.state.best];
        let results = bases.map(|base| rework.applied_to(base, &catalogue));
        results[0].iter().for_each(|result| self.state.lengths.note(&catalogue, result, family));
        results
            .iter()
            .flatten()
            .fold(false, |has_gained, result| self.consider(result) | has_gained)
    }

    fn end(&mut self, turn: &Turn, has_gained: Option<bool>, context: &Context<'_>) {
        let is_tidying = !self.may_be_cheaper(turn.family);
        let patterns = self.state.best.of_family(turn.family).len().max(1) as f64;
        let own = self
            .shares(turn.family, context)
            .into_iter()
            .find(|&(method, _)| method == turn.method);
        let verdict = Verdict {
            has_gained,
            is_tidying,
            family_share: patterns.sqrt() * if is_tidying { CHEAPEST_SHARE } else { 1.0 },
            method_share: own.map_or(1.0, |(_, share)| share),
        };
        self.state.agenda.end(turn, &verdict, context);
        self.plan = self.annotated(&self.state.best, self.plan.clone());
    }

    /// Makes a draft the frontier or the best, if it is valid and better. Returns whether it was.
    fn consider(&mut self, draft: &Draft) -> bool {
        let catalogue = &self.tools.catalogue;
        let (promise, known) = (draft.promise(catalogue), self.state.frontier.promise(catalogue));
        let Some(plan) = promise.is_as_cheap_as(&known).then(|| draft.plan(catalogue)).flatten()
        else {
            return false;
        };
        let plan = self.annotated(draft, plan);
        let (is_nearer, is_better) = (promise < known, plan.is_better_than(&self.plan));
        if is_nearer {
            self.state.frontier = draft.clone();
        }
        if is_better {
            (self.state.best, self.plan) = (draft.clone(), plan);
        }
        is_nearer || is_better
    }

    /// The plan of a draft, with the coils that were tried and whether the tidying is over.
    fn annotated(&self, draft: &Draft, plan: Plan) -> Plan {
        let trials = self.state.lengths.trials(&self.tools.catalogue, draft);
        plan.with_notes(trials, self.state.agenda.is_tidied())
    }
}
