//! Parts that a program gives as columns of text.

use roundel_core::Decimal;
use roundel_formats::{Entry, Input, SizeKind, printable};

use crate::error::{Error, Result};

/// Columns with an entry for each part. All but the sizes may be empty, or have gaps.
#[doc(hidden)]
pub struct Listing {
    /// What the sizes are called in an error.
    pub name: String,
    pub kind: SizeKind,
    pub sizes: Vec<Option<String>>,
    pub quantities: Vec<Option<String>>,
    pub labels: Vec<Option<String>>,
    pub values: Vec<Option<String>>,
    /// Of the same kind as the sizes.
    pub bores: Vec<Option<String>>,
}

impl Listing {
    /// An error names the column and the index.
    pub(crate) fn read(&self) -> Result<Input> {
        let (name, count) = (&self.name, self.sizes.len());
        if count == 0 {
            return Err(Error::input(format_args!("{name} is empty: there is nothing to pack")));
        }
        let others = [&self.quantities, &self.labels, &self.values, &self.bores];
        for (other, column) in ["quantities", "labels", "values", "bores"].iter().zip(others) {
            if ![0, count].contains(&column.len()) {
                let length = column.len();
                return Err(Error::input(format_args!(
                    "{other} has a length of {length}, but {name} has a length of {count}"
                )));
            }
        }
        let entries = (0..count).map(|index| self.entry(index)).collect::<Result<Vec<_>>>()?;
        Ok(Input::from_entries(name, self.kind, entries)?)
    }

    fn entry(&self, index: usize) -> Result<Entry> {
        let text = |column: &[Option<String>]| column.get(index).cloned().flatten();
        let fault = |name: &str, cause: String| {
            Error::input(format_args!("{name}, index {index}: {cause}")).at(index)
        };
        let number = |name: &str, column| {
            let parse = |text: String| {
                let cause = || format!("`{}` is not a finite number in range", printable(&text));
                text.parse::<Decimal>().map_err(|_| fault(name, cause()))
            };
            text(column).map(parse).transpose()
        };
        let missing = |name: &str| fault(name, "it is missing or NaN".into());
        let mut entry =
            Entry::new(number(&self.name, &self.sizes)?.ok_or_else(|| missing(&self.name))?);
        if !self.quantities.is_empty() {
            let quantity =
                number("quantities", &self.quantities)?.ok_or_else(|| missing("quantities"))?;
            let cause = || format!("{quantity} is not a whole number from 0 to {}", u32::MAX);
            let count = quantity.to_string().parse::<u32>();
            entry.quantity = Some(count.map_err(|_| fault("quantities", cause()))? as usize);
        }
        entry.label = text(&self.labels);
        entry.value = number("values", &self.values)?;
        entry.inner = number("bores", &self.bores)?;
        Ok(entry)
    }
}
