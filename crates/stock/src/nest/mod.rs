//! Nests a whole order on the cheapest stock.

use std::collections::BTreeMap;

use crate::fill::{Offer, first_sheet};
use crate::{Group, Sheet, StockProblem};

/// Fills a piece from the parts that are left, taken in the order given, cuts that pattern as often
/// as the quantities allow, and goes on until the parts or the stock run out.
pub(crate) fn first_sheets(problem: &StockProblem, sequence: &[usize]) -> Vec<Sheet> {
    let (parts, stocks) = (problem.order().parts(), problem.stocks());
    let mut left: Vec<usize> = parts.iter().map(|part| part.quantity().most()).collect();
    let mut pieces: Vec<usize> = stocks.iter().map(|stock| stock.quantity().most()).collect();
    let mut groups = BTreeMap::<&Group, Vec<usize>>::new();
    for &part in sequence {
        groups.entry(parts[part].group()).or_default().push(part);
    }
    let mut by_price: Vec<usize> = (0..stocks.len()).collect();
    by_price.sort_by(|&first, &second| price(problem, first).total_cmp(&price(problem, second)));
    let mut sheets = Vec::new();
    for group in groups.values() {
        for &stock in &by_price {
            while pieces[stock] > 0 {
                let wanted = group.iter().filter(|&&part| left[part] > 0);
                let offers: Vec<Offer> = wanted
                    .filter(|&&part| problem.fits(part, stock))
                    .map(|&part| Offer { part, most: left[part], value: problem.value_of(part) })
                    .collect();
                let Some(sheet) = first_sheet(problem, stock, &offers) else { break };
                let mut uses = BTreeMap::<usize, usize>::new();
                sheet.parts().iter().for_each(|&part| *uses.entry(part).or_default() += 1);
                let repeats = uses.iter().map(|(&part, used)| left[part] / used);
                let count = repeats.fold(pieces[stock], usize::min);
                uses.into_iter().for_each(|(part, used)| left[part] -= count * used);
                pieces[stock] -= count;
                sheets.push(sheet.with_count(count));
            }
        }
    }
    sheets
}

/// The cost of a unit of a stock's area or volume.
fn price(problem: &StockProblem, stock: usize) -> f64 {
    let stock = &problem.stocks()[stock];
    stock.cost().to_f64() / stock.container().volume(stock.size().map_or(1.0, |size| size.to_f64()))
}

/// A proven limit below the cost of any complete plan: each part's volume at the lowest price of a
/// stock that it fits.
pub(crate) fn least_cost(problem: &StockProblem) -> f64 {
    let prices: Vec<f64> = (0..problem.stocks().len()).map(|stock| price(problem, stock)).collect();
    let cost = |(index, part): (usize, &crate::Part)| {
        let fitting = (0..prices.len()).filter(|&stock| problem.fits(index, stock));
        let price = fitting.map(|stock| prices[stock]).fold(f64::INFINITY, f64::min);
        part.quantity().most() as f64 * problem.volume_of(index) * price
    };
    problem.order().parts().iter().enumerate().map(cost).sum()
}
