//! The files of `fill` and `nest`.

use std::sync::Arc;

use roundel_core::{Container, Item, Settings, Shape};
use roundel_formats::{Format, Solution, WriteOptions, read_layout, read_solution};
use roundel_stock::{Objective, Order, Part, Quantity, Stock, StockProblem, StockTask};

use crate::outputs::written;
use crate::{assert_mentions, parts};

pub(crate) const PLAN: &str = include_str!("samples/plan-v1.json");

/// The first answer for five lids of diameter 10, on sheets that hold two.
fn lids(ask: fn(Order, Stock) -> StockProblem) -> Solution {
    let lid = Part::new(Item::new(5.into(), Some("lid".into())), Quantity::Limited(5));
    let strip = Container::new(Shape::Strip, Some(10.into()), None).unwrap();
    let sheet = Stock::piece(strip, 25.into()).with_cost(Some(4.into()));
    let problem = ask(Order::new(vec![lid], 0.into(), 0.into()).unwrap(), sheet);
    let task = StockTask::new(Arc::new(problem), Settings::default()).unwrap();
    Solution::from(&task.first_plan().clone())
}

fn json(solution: &Solution) -> String {
    let files = Format::Json.write_files(solution, &WriteOptions::default()).unwrap();
    assert_eq!(read_solution(&files[0].bytes, "a.json").as_ref(), Ok(solution));
    String::from_utf8(files[0].bytes.clone()).unwrap()
}

#[test]
fn version_1_opens_and_is_written_back_the_same() {
    let plan = read_solution(PLAN.as_bytes(), "a.json").unwrap();
    assert_eq!((plan.pieces(), plan.parts(), plan.unplaced()[0].count()), (4, 11, 2));
    assert_eq!(plan.patterns()[0].offcut(), Some(60.into()));
    assert_eq!(json(&plan), PLAN);
}

#[test]
fn a_fill_is_a_layout_of_the_whole_piece() {
    let text =
        json(&lids(|order, sheet| StockProblem::fill(order, sheet, Objective::Area).unwrap()));
    assert_mentions(&text, &[r#""length": 25"#, r#"{"label": "lid", "radius": 5, "count": 3}"#]);
    assert_eq!(read_layout(text.as_bytes(), "a.json").unwrap().0.centres().len(), 2);
    assert_mentions(&written(Format::Svg, &text, "")[0], &["left over: 3 × Ø 10 (lid)"]);
}

#[test]
fn a_nest_is_a_plan_that_adds_up() {
    let plan = lids(|order, sheet| StockProblem::nest(order, vec![sheet]).unwrap());
    assert_eq!((plan.pieces(), plan.parts(), plan.cost()), (3, 5, Some(&12.into())));
    assert_mentions(json(&plan), &[r#""radius": 5, "count": 5}"#, r#""unplaced": []"#]);
}

#[test]
fn a_plan_that_is_wrong_is_at_fault() {
    let cases: &[(&str, &str, bool, &[&str])] = &[
        (
            "\"x\": 50, \"y\": 0",
            "\"x\": 49, \"y\": 0",
            true,
            &["sheet 2", "overlap", "`cap` in line 33"],
        ),
        ("\"count\": 2", "\"count\": 1", true, &["`lid`", "order has 9", "come to 8"]),
        ("32.5", "30", true, &["given as 30", "32.5"]),
        ("\"count\": 3", "\"count\": 2.5", true, &["sheet 1, line 11", "whole number"]),
        ("\"count\": 3,", "", false, &["missing field `count`"]),
        ("1,\n  \"unit", "2,\n  \"unit", false, &["plan version 2", "newer roundel"]),
        ("\"mm\",\n  \"cost", "\"in\",\n  \"cost", false, &["sheet 1 is in `mm`"]),
    ];
    for (old, new, is_fault, phrases) in cases {
        let error = read_solution(PLAN.replace(old, new).as_bytes(), "a.json").unwrap_err();
        assert_eq!(error.is_fault(), *is_fault, "{error}");
        assert_mentions(error, phrases);
    }
    assert_mentions(parts(PLAN, ""), &["a plan of several sheets"]);
}

#[test]
fn every_output_shows_each_pattern() {
    let phrases =
        ["Pattern 1: 3 × full", "offcut 60 × 100 mm", "Pattern 2: 1 × plate", "7 × Ø 100 mm (lid)"];
    assert_mentions(&written(Format::Svg, PLAN, "")[0], &phrases);
    let table = &written(Format::Csv, PLAN, "")[0];
    assert!(table.starts_with("label,radius,diameter,x,y,unit,pattern,count,stock,group\n"));
    assert!(table.ends_with("\ncap,20,40,50,0,mm,2,1,plate,\n"));
    assert_eq!(parts(table, "").matches("lid=50").count(), 7);
    let circles = |file: &String| file.matches("\nCIRCLE\n").count();
    assert_eq!(written(Format::Dxf, PLAN, "parts").iter().map(circles).collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn a_plan_with_no_sheet_is_still_written() {
    let empty = r#"{"sheets": [], "unplaced": [{"radius": 5, "count": 2}]}"#;
    assert_mentions(&written(Format::Svg, empty, "")[0], &["0 pieces", "left over: 2 × Ø 10"]);
    assert!(written(Format::Png, empty, "")[0].contains("PNG"));
    assert!(written(Format::Dxf, empty, "").is_empty());
}
