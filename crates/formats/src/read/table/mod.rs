//! Tables of parts. Text and workbooks both become [`row::Row`]s, which are then read alike.

mod body;
mod delimited;
mod header;
mod row;
mod vocabulary;
mod workbook;

pub(crate) use delimited::read_delimited;
pub(crate) use workbook::read_workbook;
