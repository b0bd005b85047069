//! Pasted blocks, and totals that differ by rounding.

use super::*;
use crate::formats::paste::{Pasted, block, fill, fill_area};
use crate::formats::rounding::absorbed;
use crate::problem::{Area, Cell, ShapeFault};
use crate::testing::{BTP_1, work};

#[test]
fn a_block_is_split_and_its_numbers_are_cleaned() {
    let cases = [
        ("2,5", "2.5"),
        ("1,5\r\n\r\n2,5\r\n", "1.5;;2.5"),
        ("4,2,1\n3,8,4", "4|2|1;3|8|4"),
        ("50 100 200", "50|100|200"),
        ("4 2 1\n3 8 4\n6 5 2", "4|2|1;3|8|4;6|5|2"),
        ("$1,500.00\t\tx\r\n2,000\t−3\tlots\r\n", "1500.00||x;2000|-3|lots"),
        ("1,500\t2", "1,500|2"),
        ("San Juan\nPlant 2\nLima, Perú", "San Juan;Plant 2;Lima, Perú"),
        ("\tP\tQ\nA\t1\t2", "|P|Q;A|1|2"),
        ("\tP\tSupply\nA\t1\t2\nDemand\t2", "whole"),
        ("4\t2\t9\n3\t8\t7\n5\t6\t", "whole"),
        ("{\"costs\": []}", "whole"),
    ];
    check_all(cases, |text, expected| {
        let got = match block(text).unwrap() {
            Pasted::Whole => "whole".to_owned(),
            Pasted::Cells(rows) => rows.iter().map(|row| row.join("|")).collect::<Vec<_>>().join(";"),
        };
        if got == expected { Ok(()) } else { Err(got) }
    });
}

fn filled(spot: Spot, text: &str) -> String {
    let mut draft = work("costs=1,2;3,4&supply=5,6&demand=7,8").draft;
    let Pasted::Cells(cells) = block(text).unwrap() else { panic!("{text}") };
    fill(&mut draft, spot, &cells).unwrap();
    format!("{} | {}", numbers(&draft), names(&draft))
}

#[test]
fn a_block_fills_from_its_spot_and_grows_the_table() {
    let cost = |row, column| Spot::Cost(Cell::new(row, column));
    let (source, destination) = (Side::Source.line(0), Side::Destination.line(1));
    for (spot, text, expected) in [
        (cost(1, 1), "9\t8\n7\tM", "1,2,;3,9,8;,7,M | 5,6, | 7,8, | O1,O2,O3 | D1,D2,D3"),
        (cost(0, 0), "9\t8\t1\n7\tno\t2", "9,8,1;7,no,2 | 5,6 | 7,8, | O1,O2 | D1,D2,D3"),
        (cost(0, 0), "\tP\tQ\nA\t9\t8\nB\t7\t1", "9,8;7,1 | 5,6 | 7,8 | A,B | P,Q"),
        (cost(0, 0), "\tP\tQ\tSupply\nA\t9\t8\t20", "9,8;3,4 | 20,6 | 7,8 | A,O2 | P,Q"),
        (Spot::Amount(source), "Supply\t10\t20\t30", "1,2;3,4;, | 10,20,30 | 7,8 | O1,O2,O3 | D1,D2"),
        (Spot::Amount(destination), "P\t10\nQ\t20", "1,2,;3,4, | 5,6 | 7,10,20 | O1,O2 | D1,P,Q"),
        (Spot::Name(destination), "P\nQ", "1,2,;3,4, | 5,6 | 7,8, | O1,O2 | D1,P,Q"),
        (Spot::Name(source), "A\t9\t8", "9,8;3,4 | 5,6 | 7,8 | A,O2 | D1,D2"),
        (Spot::Name(source), "10\t9\n20\t8", "9,2;8,4 | 5,6 | 7,8 | 10,20 | D1,D2"),
    ] {
        assert_eq!(filled(spot, text), expected, "{text}");
    }
}

#[test]
fn one_value_fills_a_range_and_a_block_starts_at_its_corner() {
    for (area, text, expected) in [
        ([1..3, 2..3], "$1,500.00", "1,1500;3,1500 | 5,6 | 7,8"),
        ([0..4, 0..4], "9", "9,9;9,9 | 9,9 | 9,9"),
        ([1..3, 1..3], "9\t8", "9,8;3,4 | 5,6 | 7,8"),
        ([0..4, 0..4], "9\t8", "9,8;3,4 | 5,6 | 7,8"),
    ] {
        let mut draft = work("costs=1,2;3,4&supply=5,6&demand=7,8").draft;
        let Pasted::Cells(cells) = block(text).unwrap() else { panic!("{text}") };
        fill_area(&mut draft, &Area(area, crate::problem::RouteField::Cost), &cells).unwrap();
        assert_eq!(numbers(&draft), expected, "{text}");
    }
}

#[test]
fn a_block_past_the_limits_changes_nothing() {
    let mut draft = work(BTP_1).draft;
    let cells = vec![vec!["1".to_owned()]; 100_000];
    assert_eq!(fill(&mut draft, Spot::Cost(Cell::new(1, 0)), &cells), Err(ShapeFault::TooBig));
    assert_eq!(numbers(&draft), BTP);
}

#[test]
fn only_a_floats_last_digits_are_absorbed() {
    let edit =
        |supply: &str, demand: &str| absorbed(&work(&format!("costs=1;1;1&supply={supply}&demand={demand}")).draft);
    let supply = |index, text: &str| Some((Spot::Amount(Side::Source.line(index)), text.to_owned()));
    assert_eq!(edit(&["0.3333333333333333"; 3].join(","), "1"), supply(2, "0.3333333333333334"));
    assert_eq!(edit(&["66.6666666666667"; 3].join(","), "200"), supply(2, "66.6666666666666"));
    assert_eq!(edit("0.30000000000000004,0.2,0.5", "1"), supply(0, "0.3"));
    assert_eq!(edit("0.33,0.33,0.33", "1"), None);
    assert_eq!(edit("1/3,1/3,1/3", "1"), None);
    assert_eq!(edit("10000000000000000,1,0", "10000000000000000"), None);
}
