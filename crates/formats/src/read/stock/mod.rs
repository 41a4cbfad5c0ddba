//! Stock: typed sizes, tables, drawn outlines and used sheets.

mod columns;
mod kind;
mod piece;
mod table;
mod typed;

use roundel_stock::{Stock, StockError};

use super::detect::Content;
use super::input::Input;
use super::length::without_job_unit;
use super::options::ReadOptions;
use super::table::{Subject, Table};
use crate::error::{Error, Source};
use crate::unit::Unit;
use kind::Kind;
use piece::Piece;

/// Parts with no unit are not taken to be in one as long as this, in micrometres: nobody sizes
/// discs in feet because the sheet is.
const LONG_UNIT: f64 = 300_000.0;

/// The stock of a job, gathered from each `--stock`.
///
/// ```
/// use roundel_formats::{SizeKind, StockList, parse_sizes};
///
/// let parts = parse_sizes("4x300mm", SizeKind::Diameter)?;
/// let mut list = StockList::default();
/// list.add_typed("8ft x 4ft")?;
/// let unit = list.settle_unit(&parts, None)?;
/// assert_eq!(list.stocks(&parts, unit)?[0].size().unwrap().to_string(), "2438.4");
/// # Ok::<(), roundel_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct StockList {
    kinds: Vec<Kind>,
    notes: Vec<String>,
}

impl StockList {
    /// Whether this is meant as sizes, such as `2440x1220` or `d300`, and not as a file's name.
    pub fn is_typed(text: &str) -> bool {
        typed::is_typed(text)
    }

    /// Adds a sheet `LENGTHxWIDTH`, a box `LENGTHxWIDTHxHEIGHT`, a round plate `dDIAMETER` or a
    /// drum `dDIAMETERxLENGTH`. A unit after the last size holds for those that have none.
    pub fn add_typed(&mut self, text: &str) -> Result<(), Error> {
        let origin = Source::new(&format!("--stock {}", text.trim()));
        let piece = typed::piece(text, None).map_err(|cause| origin.error(cause))?;
        self.kinds.push(Kind { origin: (origin.name, None), ..Kind::single(piece, text.trim()) });
        Ok(())
    }

    /// Adds a drawn outline, what a layout leaves of its container, or each row of a table. `open`
    /// gives the bytes of a file that the table names. Of `options`, a table heeds the decimal
    /// mark, the encoding, `visible_rows` and `group_by`.
    pub fn add_file(
        &mut self,
        bytes: &[u8],
        name: &str,
        options: &ReadOptions,
        open: &mut dyn FnMut(&str) -> Result<Vec<u8>, Error>,
    ) -> Result<(), Error> {
        if let Some(piece) = Piece::of_file(bytes, name, &mut self.notes)? {
            let label = name.rsplit(['/', '\\']).next().map(str::to_owned);
            self.kinds.push(Kind { label, ..Kind::single(piece, name) });
            return Ok(());
        }
        let options =
            ReadOptions { group_by: options.group_by.clone(), ..options.for_other_table() };
        let mut source = Source::new(name);
        let table = match Content::of(bytes, &options, &mut source)? {
            Content::Workbook => Table::of_workbook(bytes, Subject::Stock, &options, source)?,
            Content::Json(text) | Content::Text(text) => {
                Table::of_text(&text, Subject::Stock, &options, source)?
            }
        };
        self.kinds.extend(table::read(table, &options, open, &mut self.notes)?);
        Ok(())
    }

    /// The unit of the job: the `chosen` one, else that of the parts, else that of the stock.
    pub fn settle_unit(
        &mut self,
        parts: &Input,
        chosen: Option<Unit>,
    ) -> Result<Option<Unit>, Error> {
        if let Some(unit) = parts.unit(chosen)? {
            return Ok(Some(unit));
        }
        let mut units = self
            .kinds
            .iter()
            .flat_map(|kind| kind.piece.units().into_iter().map(move |unit| (kind, unit)));
        let Some((kind, unit)) = units.next() else { return Ok(None) };
        if unit.micrometres() > LONG_UNIT || units.any(|(_, other)| other != unit) {
            return Err(kind.error(without_job_unit("the stock")));
        }
        let note = format!(
            "the parts' sizes have no unit, and are taken in the stock's, {unit}; --unit names another"
        );
        self.notes.push(kind.error(note).to_string());
        parts.unit(Some(unit))
    }

    /// Each kind of stock, in the job's `unit` and the groups of these parts.
    pub fn stocks(&self, parts: &Input, unit: Option<Unit>) -> Result<Vec<Stock>, Error> {
        self.kinds.iter().map(|kind| kind.stock(parts, unit)).collect()
    }

    /// What the readers assumed or skipped, one line each. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// An error about this stock or these parts, with the file and the row that it concerns.
    pub fn explain(&self, error: &StockError, parts: &Input) -> Error {
        match (error.stock().and_then(|stock| self.kinds.get(stock)), error) {
            (Some(kind), _) => kind.error(error),
            (None, StockError::TooManyStocks | StockError::NoStock | StockError::HoldsTooMany) => {
                Error::new(error)
            }
            (None, _) => parts.explain_order(error),
        }
    }
}
