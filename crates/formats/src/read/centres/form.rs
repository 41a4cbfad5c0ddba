//! What the numbers are, in rows under no header.

use std::collections::HashSet;

use roundel_core::Decimal;

use crate::error::Place;
use crate::read::options::SizeKind;
use crate::schema::AXES;

/// Where the sizes of a table's items are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sizes {
    /// In the table, beside the centres.
    InTable,
    /// In another input, so that the table may have centres alone.
    Apart {
        /// The number of items there.
        count: usize,
    },
}

/// A row of numbers.
pub(super) struct Numbers {
    pub place: Place,
    pub values: Vec<Decimal>,
}

/// Whether the first row is the number of the others, perhaps with the container's sizes.
pub(super) fn is_count_line(rows: &[Numbers], sizes: Sizes) -> bool {
    let [first, second, ..] = rows else { return false };
    let count = rows.len() - 1;
    let is_extra = first.values.len() != second.values.len() || sizes == Sizes::Apart { count };
    is_extra && first.values[0].to_f64() == count as f64
}

/// Where the numbers of a bare row stand.
pub(super) struct Form {
    pub centre: usize,
    pub size: Option<usize>,
}

impl Form {
    pub(super) fn of(rows: &[Numbers], dimensions: usize, sizes: Sizes) -> Result<Self, String> {
        let column = |index: usize| rows.iter().map(move |row| row.values[index].to_f64());
        let is_index =
            |first: u32| column(0).zip(first..).all(|(own, index)| own == f64::from(index));
        let is_indexed = is_index(0) || is_index(1);
        let is_whole = column(0).all(|index| index.fract() == 0.0 && index >= 0.0);
        let is_positive = |index| column(index).all(|size| size > 0.0);
        let (width, has_sizes_apart) = (rows[0].values.len(), sizes != Sizes::InTable);
        match width.checked_sub(dimensions) {
            Some(0) if has_sizes_apart => Ok(Self { centre: 0, size: None }),
            Some(1) if has_sizes_apart && is_indexed => Ok(Self { centre: 1, size: None }),
            Some(1) if is_positive(dimensions) || !is_indexed => {
                Ok(Self { centre: 0, size: Some(dimensions) })
            }
            Some(0 | 1) => {
                Err("the rows have centres and no sizes; give those as the input".to_owned())
            }
            Some(2) if is_whole && is_positive(1) && !is_positive(width - 1) => {
                Ok(Self { centre: 2, size: Some(1) })
            }
            Some(2) if is_indexed || is_whole && has_no_repeats(column(0)) => {
                Ok(Self { centre: 1, size: Some(width - 1) })
            }
            _ => {
                let centre = AXES[..dimensions].join(" ");
                Err(format!(
                    "{width} numbers in a row, where this container takes `{centre} r` or \
                     `index {centre} r`; put a header above them, or give another --container"
                ))
            }
        }
    }

    /// As in `index x y radius`.
    pub(super) fn words(&self, width: usize, dimensions: usize, kind: SizeKind) -> String {
        let word = |at: usize| match at.checked_sub(self.centre).filter(|axis| *axis < dimensions) {
            Some(axis) => AXES[axis].to_owned(),
            None if self.size == Some(at) => kind.to_string(),
            None => "index".to_owned(),
        };
        format!("`{}`", (0..width).map(word).collect::<Vec<_>>().join(" "))
    }
}

fn has_no_repeats(mut numbers: impl Iterator<Item = f64>) -> bool {
    let mut seen = HashSet::new();
    numbers.all(|number| seen.insert(number.to_bits()))
}
