//! Workbooks are read as they look on the screen.

use crate::workbooks::{sheet, workbook};
use crate::{assert_mentions, notes, parts};

/// One order in three formats. Its header has two rows, the unit `in` is merged over two rows and
/// a quantity over three, the third part is hidden, and labels are numbers shown with five digits.
const ORDERS: [&[u8]; 3] = [
    include_bytes!("samples/order.xlsx"),
    include_bytes!("samples/order.xls"),
    include_bytes!("samples/order.ods"),
];

#[test]
fn every_format_shows_the_same_order() {
    let (first, second) = ("00007=25.4 00007=25.4 00081=38.1 00081=38.1", "00100=4");
    for order in ORDERS {
        assert_eq!(parts(order, "unit=mm"), format!("{first} 00092=15 00092=15 {second} mm"));
        assert_eq!(parts(order, "unit=mm visible-rows=true"), format!("{first} {second} mm"));
        assert_mentions(notes(order, "unit=mm"), &["hidden", "--visible-rows", "merged"]);
    }
}

#[test]
fn a_number_format_gives_the_unit() {
    assert_eq!(parts(include_bytes!("samples/formats.xlsx"), "unit=mm"), "a=25.4 b=15 mm");
}

#[test]
fn the_zero_of_a_program_that_cannot_calculate_is_no_quantity() {
    let book = workbook(&[sheet("A1:radius B1:qty A2:1 B2:1 A3:2 B3:<f>B2*2</f><v>0</v>")]);
    assert_mentions(parts(book, ""), &["error", "row 3", "formula"]);
}
