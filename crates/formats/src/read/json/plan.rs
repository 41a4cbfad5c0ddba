//! Reads a plan, and checks that it adds up.

use std::collections::BTreeMap;

use roundel_core::{Decimal, Item};
use roundel_stock::Group;

use super::document::Document;
use super::fields::{PlanFields, SheetFields, string};
use super::layout::layout;
use crate::error::{Error, Source};
use crate::schema::{Batch, Kind, LAYOUT, Pattern, Solution};
use crate::text::quoted;

pub(super) fn plan(document: &Document, fields: &PlanFields) -> Result<Solution, Error> {
    let units = fields.sheets.iter().map(|sheet| &sheet.layout.unit);
    let unit = [&fields.unit].into_iter().chain(units).flatten().next();
    let mut patterns = Vec::new();
    for (number, sheet) in (1..).zip(fields.sheets.iter()) {
        if let Some(other) = sheet.layout.unit.as_ref().filter(|other| Some(*other) != unit) {
            let cause = format!("sheet {number} is in {}, unlike the rest", quoted(other));
            return Err(document.error_at(sheet.count, cause));
        }
        let source = Source::new(&format!("{}, sheet {number}", document.source.name));
        patterns.push(pattern(&Document { source: &source, ..*document }, sheet)?);
    }
    let plan = Solution {
        kind: Kind::Plan,
        patterns,
        unplaced: document.batches(fields.unplaced.as_deref())?,
        cost: document.optional_number("cost", fields.cost)?,
        unit: unit.cloned(),
        run: None,
    };
    let order = fields.order.as_deref().map(|order| document.batches(Some(order))).transpose()?;
    match order.and_then(|order| miscount(&plan, &order)).or_else(|| wrong_cost(&plan)) {
        Some(cause) => Err(document.source.error(cause).into_fault()),
        None => Ok(plan),
    }
}

fn pattern(document: &Document, sheet: &SheetFields) -> Result<Pattern, Error> {
    document.check_stamp(LAYOUT, sheet.layout.format, sheet.layout.version)?;
    Ok(Pattern {
        layout: layout(document, &sheet.layout)?,
        count: document.count(sheet.count)?,
        stock: sheet.stock.map(string),
        group: Group::new(sheet.group.clone()),
        cost: document.optional_number("cost", sheet.cost)?,
    })
}

/// The first part that the plan holds more or less often than it is ordered.
fn miscount(plan: &Solution, order: &[Batch]) -> Option<String> {
    struct Tally<'a> {
        item: &'a Item,
        /// In the order, and in the plan.
        counts: [usize; 2],
    }
    let (held, mut tallies) = (plan.order(), BTreeMap::new());
    for (side, batches) in [order, &held].into_iter().enumerate() {
        for Batch { item, count } in batches {
            let tally = tallies.entry(Batch::key(item)).or_insert(Tally { item, counts: [0; 2] });
            tally.counts[side] += count;
        }
    }
    let Tally { item, counts: [ordered, held] } =
        tallies.into_values().find(|tally| tally.counts[0] != tally.counts[1])?;
    let name = item.label().map_or("the part".to_owned(), quoted);
    Some(format!(
        "{name} of radius {}: the order has {ordered}, but those placed and unplaced come to {held}",
        item.radius()
    ))
}

/// Says so if each sheet has a cost, and the plan's is not their sum.
fn wrong_cost(plan: &Solution) -> Option<String> {
    let mut sum = Decimal::default();
    for pattern in plan.patterns() {
        sum = &sum + &(pattern.cost.as_ref()? * &u32::try_from(pattern.count).ok()?.into());
    }
    let cost = plan.cost().filter(|cost| **cost != sum)?;
    Some(format!("the cost is given as {cost}, but that of the sheets comes to {sum}"))
}
