//! The one trait through which the runner drives the search for any question.

use roundel_core::{Context, Search};
use roundel_stock::StockSearch;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::answer::Answer;

/// One worker's search: plain state, advanced a step at a time.
/// [`Question`](crate::Question) makes one, new or from what it saved.
pub(crate) trait Searcher {
    /// Goes on from an answer to its question.
    fn start_from(&mut self, answer: &Answer);

    /// Works for a moment.
    fn step(&mut self, context: &Context<'_>) -> Stepped;

    /// Takes in another worker's elite. One that makes no sense is dropped.
    fn receive(&mut self, elite: &Elite);

    /// A word for what it is doing.
    fn activity(&self) -> &'static str;

    /// Its inner state.
    fn save(&self) -> Vec<u8>;
}

/// What one step produced.
#[derive(Default)]
pub(crate) struct Stepped {
    /// One that is better than any that this search has made.
    pub(crate) answer: Option<Answer>,
    pub(crate) elite: Option<Elite>,
    pub(crate) minimisations: u64,
}

/// Something promising, for other searches to build on. Only they can read it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Elite(Vec<u8>);

impl Elite {
    fn seal(content: impl Serialize) -> Self {
        Self(postcard::to_stdvec(&content).expect("plain data serialises"))
    }

    fn open<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.0).ok()
    }
}

impl Searcher for Search {
    fn start_from(&mut self, answer: &Answer) {
        if let Answer::Layout(layout) = answer {
            self.start_from(layout);
        }
    }

    fn step(&mut self, context: &Context<'_>) -> Stepped {
        let outcome = self.step(context);
        Stepped {
            answer: outcome.layout.map(Answer::Layout),
            elite: outcome.elite.map(Elite::seal),
            minimisations: outcome.minimisations,
        }
    }

    fn receive(&mut self, elite: &Elite) {
        if let Some(elite) = elite.open() {
            self.receive(&elite);
        }
    }

    fn activity(&self) -> &'static str {
        self.activity()
    }

    fn save(&self) -> Vec<u8> {
        self.save()
    }
}

impl Searcher for StockSearch {
    fn start_from(&mut self, answer: &Answer) {
        if let Answer::Plan(plan) = answer {
            self.start_from(plan);
        }
    }

    fn step(&mut self, context: &Context<'_>) -> Stepped {
        let outcome = self.step(context);
        Stepped {
            answer: outcome.plan.map(Answer::Plan),
            elite: outcome.elite.map(Elite::seal),
            minimisations: outcome.minimisations,
        }
    }

    fn receive(&mut self, elite: &Elite) {
        if let Some(elite) = elite.open() {
            self.receive(&elite);
        }
    }

    fn activity(&self) -> &'static str {
        self.activity()
    }

    fn save(&self) -> Vec<u8> {
        self.save()
    }
}
