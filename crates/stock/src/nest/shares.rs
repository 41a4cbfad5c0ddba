//! Which methods suit a family as it stands, and the share of the steps that each gets.
//! `docs/stock-method.md` shows this as a table.

use roundel_core::Context;

use super::catalogue::Catalogue;
use super::coils::Lengths;
use super::draft::Draft;
use super::methods::Method;
use super::pattern::Pattern;
use crate::measure::is_within;

/// The linear program is for up to this many classes.
const MIXES_UP_TO: usize = 120;
/// Parts move across pieces that hold up to this many. Above a few, a fill's anneal gains more.
const ACROSS_UP_TO: usize = 1000;
const FEW_PARTS: usize = 150;
/// With more patterns than this, refills get round them sooner than moves across pieces.
const FEW_PATTERNS: usize = 24;
/// So many coils are tried, the cheapest for their room first.
const MOST_COILS: usize = 24;
/// A coil that costs this share more than the best gets half its steps at first. The doubt shrinks
/// with this power of the budget that is left, so that the best coil has the last of it.
const COIL_DOUBT: f64 = 0.01;
const DOUBT_POWER: i32 = 5;
/// No coil counts as further behind than so many doubts, so that each is tried again some time.
const MOST_DOUBTS: f64 = 30.0;

/// Each method's share of the steps, where it suits.
const MAIN_REFILL_SHARE: f64 = 1.0;
const SIDE_REFILL_SHARE: f64 = 0.2;
const TRADE_SHARE: f64 = 2.0;
const ALIKE_SHARE: f64 = 4.0;
const SQUEEZE_SHARE: f64 = 1.0;
const REPEAT_SHARE: f64 = 0.15;
const SHORTEN_SHARE: f64 = 0.1;
const COIL_SHARE: f64 = 4.0;
/// The linear program gets this for each piece that there is to a class, up to so many.
const MIX_SHARE: f64 = 0.5;
const MOST_REPEATS: f64 = 10.0;
/// Moves across pieces of more than a few parts get this much of their shares.
const CROWDED_FACTOR: f64 = 0.25;

/// Whether no plan has this family at a lower cost.
pub(super) fn is_cheapest(catalogue: &Catalogue, draft: &Draft, family: usize) -> bool {
    let cost: f64 = draft.of_family(family).iter().map(Pattern::cost).sum();
    is_within(cost, catalogue.bounds.by_family[family])
        && draft.left_over(catalogue, family).is_empty()
}

/// The methods whose share is above zero. `may_be_cheaper` is false once only tidying is left.
pub(super) fn shares(
    catalogue: &Catalogue,
    draft: &Draft,
    family: usize,
    lengths: &Lengths,
    may_be_cheaper: bool,
    context: &Context<'_>,
) -> Vec<(Method, f64)> {
    let is_coil = |pattern: &&Pattern| catalogue.kinds[pattern.piece.stock].is_coil;
    let (coils, patterns): (Vec<_>, Vec<_>) = draft.of_family(family).iter().partition(is_coil);
    let pieces: usize = patterns.iter().map(|pattern| pattern.count).sum();
    let parts: usize =
        patterns.iter().map(|pattern| pattern.count * pattern.piece.parts.len()).sum();
    let (classes, per_piece) = (catalogue.families[family].len(), parts / pieces.max(1));
    let has_pieces = catalogue.stocks_of(family).any(|stock| !catalogue.kinds[stock].is_coil);

    let only_if = |is_so: bool| f64::from(u8::from(is_so));
    let across = only_if(pieces > 0 && per_piece <= ACROSS_UP_TO)
        * if per_piece <= FEW_PARTS { 1.0 } else { CROWDED_FACTOR };
    let refill = if per_piece > FEW_PARTS || patterns.len() > FEW_PATTERNS {
        MAIN_REFILL_SHARE
    } else {
        SIDE_REFILL_SHARE
    };
    let repeats = (pieces as f64 / classes as f64).min(MOST_REPEATS);
    let mut shares = vec![
        (
            Method::Refill,
            refill
                * only_if(has_pieces || coils.is_empty())
                * only_if(may_be_cheaper || pieces > 1),
        ),
        (
            Method::Mix,
            MIX_SHARE * repeats * only_if(may_be_cheaper && pieces > 1 && classes <= MIXES_UP_TO),
        ),
        (Method::Trade, TRADE_SHARE * across * only_if(may_be_cheaper)),
        (Method::Alike, ALIKE_SHARE * across * only_if(may_be_cheaper)),
        (Method::Squeeze, SQUEEZE_SHARE * across),
        (Method::Repeat, REPEAT_SHARE * across),
        (Method::Shorten, SHORTEN_SHARE * only_if(coils.is_empty() && pieces > 0)),
    ];
    if let Some(largest) = coils.iter().filter_map(|coil| coil.piece.demand.largest()).min() {
        let best: f64 = coils.iter().map(|coil| coil.cost()).sum();
        let doubt = best * COIL_DOUBT * (1.0 - context.used / context.total).powi(DOUBT_POWER);
        let wide_enough =
            catalogue.stocks_for(largest).filter(|&stock| catalogue.kinds[stock].is_coil);
        shares.extend(wide_enough.take(MOST_COILS).map(|stock| {
            let cost = lengths.cost(catalogue, family, stock).unwrap_or(best);
            let behind = ((cost - best) / doubt.max(f64::MIN_POSITIVE)).clamp(0.0, MOST_DOUBTS);
            (Method::Coil(stock), COIL_SHARE / (1.0 + behind * behind))
        }));
    }
    shares.retain(|&(_, share)| share > 0.0);
    shares
}
