//! What a workbook's cells mean: formulas, digits, and what is hidden or merged.

use rust_xlsxwriter::{Format, Formula, Worksheet};

use super::workbooks::{SAVED, TABLEAU, repacked, xlsx};
use super::*;

fn edited(edit: impl Fn(&mut Worksheet)) -> Vec<u8> {
    xlsx(&[("Data", TABLEAU)], edit)
}

fn replaced(file: &[u8], part: &str, old: &str, new: &str) -> Vec<u8> {
    repacked(file, part, |xml| String::from_utf8(xml).unwrap().replacen(old, new, 1).into())
}

#[test]
fn a_stored_zero_stands_only_if_its_formula_gives_zero() {
    let with = |formula: &str| shown(edited(|sheet| _ = sheet.write(3, 3, Formula::new(formula))), "", numbers);
    for formula in ["=2*2", "=E4", "=C4", "=SUM(E4:F4)", "=SQRT(16)", "=D4"] {
        assert!(with(formula).contains("cell D4: its formula has no saved value"), "{formula}");
    }
    for formula in ["=E4-2*F4", "=SUM(Data!A1:B2)"] {
        assert_eq!(with(formula), BTP.replacen('4', "0", 1));
    }
}

#[test]
fn a_number_has_fifteen_digits_and_a_residue_is_zero() {
    for (stored, meant) in [(3.0 * 1.1, "3.3"), (0.3 - 0.1 - 0.2, "0"), (3e-17, "0.00000000000000003")] {
        let file = edited(|sheet| _ = sheet.write(3, 6, stored));
        assert_eq!(shown(file, "", numbers), BTP.replace("50", meant));
    }
}

#[test]
fn hidden_lines_are_asked_about_only_in_the_table() {
    let row = edited(|sheet| _ = sheet.set_row_hidden(4));
    assert!(shown(&row, "", numbers).contains("cell D5 is in a hidden row"));
    assert_eq!(shown(&row, "hidden=skip", numbers), "4,2,1;6,5,2 | 50,45 | 40,65,60");
    assert_eq!(shown(&row, "hidden=read", numbers), BTP);
    let column = edited(|sheet| _ = sheet.set_column_hidden(4));
    assert_eq!(shown(column, "hidden=skip", numbers), "4,1;3,4;6,2 | 50,70,45 | 40,60");
    let far = edited(|sheet| _ = sheet.write(30, 1, 7).unwrap().set_row_hidden(30));
    assert_eq!(shown(far, "", numbers), BTP);
}

#[test]
fn a_hidden_sheet_is_read_only_if_no_visible_one_has_a_table() {
    let old = TABLEAU.replace('8', "9");
    assert_eq!(shown(xlsx(&[("New", TABLEAU), ("Old", &old)], |sheet| _ = sheet.set_hidden(true)), "", numbers), BTP);
    assert_eq!(
        shown(xlsx(&[("Notes", "Hello"), ("Data", TABLEAU)], |sheet| _ = sheet.set_hidden(true)), "", numbers),
        BTP
    );
}

#[test]
fn a_cell_under_a_merge_has_no_value() {
    let file = edited(|sheet| {
        sheet.merge_range(3, 3, 3, 4, "", &Format::new()).unwrap().write(3, 3, 4).unwrap().write(3, 4, 2).unwrap();
    });
    assert_eq!(shown(file, "empty=forbidden", numbers), BTP.replacen('2', "M", 1));
}

#[test]
fn an_ods_hides_rows_covers_cells_and_may_be_encrypted() {
    let cell = |text: &str| match text {
        "8" => "<table:covered-table-cell office:value=\"8\"/>".to_owned(),
        _ => format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>"),
    };
    let row = |line: &str| {
        let visibility = if line.starts_with('C') { "collapse" } else { "visible" };
        format!(
            "<table:table-row table:visibility=\"{visibility}\">{}</table:table-row>",
            line.split(',').map(cell).collect::<String>()
        )
    };
    let rows: String = TABLEAU.lines().map(row).collect();
    let content = format!("<office:spreadsheet><table:table>{rows}</table:table></office:spreadsheet>");
    let file = repacked(SAVED[1], "content.xml", |_| content.clone().into());
    assert_eq!(shown(file, "hidden=skip empty=forbidden", numbers), "4,2,1;3,M,4 | 50,70 | 40,65,60");
    let locked =
        replaced(SAVED[1], "manifest.xml", "</manifest:manifest>", "<manifest:encryption-data/></manifest:manifest>");
    assert!(shown(locked, "", numbers).contains("password"));
}
