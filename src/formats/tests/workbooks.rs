//! Workbooks. Those in `tests/fixtures/files` were saved by LibreOffice from `cement.fods`.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::exports::{check_survives, mangled, manglings};
use super::*;
use crate::testing::check_seeded;

pub(super) const TABLEAU: &str = ",P,Q,R,Supply\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDemand,40,65,60";
pub(super) const SAVED: [&[u8]; 3] = [
    include_bytes!("../../../tests/fixtures/files/cement.xlsx"),
    include_bytes!("../../../tests/fixtures/files/cement.ods"),
    include_bytes!("../../../tests/fixtures/files/cement.xls"),
];

/// Each sheet's table starts at C3. `edit` changes the last sheet.
pub(super) fn xlsx(sheets: &[(&str, &str)], edit: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (2..).zip(text.lines()) {
            for (column, cell) in (2..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    edit(workbook.worksheet_from_index(sheets.len() - 1).unwrap());
    workbook.save_to_buffer().unwrap()
}

/// The archive again, with the parts whose names end so changed.
pub(super) fn repacked(file: &[u8], end: &str, change: impl Fn(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let (mut archive, mut packed) =
        (ZipArchive::new(Cursor::new(file)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..archive.len() {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        let name = String::from_utf8(part.name_raw().to_vec()).unwrap();
        part.read_to_end(&mut bytes).unwrap();
        packed
            .start_file(&name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .unwrap();
        packed.write_all(&if name.ends_with(end) { change(bytes) } else { bytes }).unwrap();
    }
    packed.finish().unwrap().into_inner()
}

#[test]
fn workbooks_from_libreoffice_open() {
    for file in SAVED {
        assert_eq!(shown(file, "", numbers), "4.5,2,M;3,1.125,4;6,5,5 | 1500,70,45 | 1490,65,60");
        assert_eq!(shown(file, "", names), "Planta Ñaña,R & B,C | San Juan,Cusco,Piura");
    }
}

#[test]
fn a_sheets_name_tells_whose_amounts_it_holds() {
    let costs = ("Costs", ",P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2");
    for [supply, demand] in [
        [("Supply", "50\n70\n45"), ("Demanda", "40,65,60")],
        [("Sources", "Name,Quantity\nA,50\nB,70\nC,45"), ("Destinos", "Nombre,Cantidad\nR,60\nP,40\nQ,65")],
    ] {
        assert_eq!(shown(xlsx(&[costs, supply, demand], |_| ()), "", numbers), BTP);
    }
}

#[test]
fn formulas_notes_and_a_far_cell_change_nothing() {
    let file = xlsx(&[("Notes", "Read me\nYear,2024"), ("Data", TABLEAU)], |sheet| {
        sheet.write(3, 3, Formula::new("=2+2").set_result("4")).unwrap();
        sheet.write(4, 4, " $8.00 ").unwrap().write(1_048_575, 16_383, 7).unwrap();
    });
    assert_eq!(shown(file, "", numbers), BTP);
    let far = r#"<table:table-row table:number-rows-repeated="1000000"/><table:table-row><table:table-cell
        table:number-columns-repeated="16000"/><table:table-cell office:value="7"/></table:table-row></table:table>"#;
    let file =
        repacked(SAVED[1], "content.xml", |xml| String::from_utf8(xml).unwrap().replace("</table:table>", far).into());
    assert_eq!(shown(file, "", numbers), shown(SAVED[1], "", numbers));
}

#[test]
fn an_ods_name_keeps_its_entities_and_spaces_but_not_its_comment() {
    let cell = |xml: &str| format!("<table:table-cell>{xml}</table:table-cell>");
    let row = |cells: [&str; 3]| {
        let cells = cells.map(|text| cell(&format!("<text:p>{text}</text:p>"))).concat();
        format!("<table:table-row>{cells}</table:table-row>")
    };
    let name = "R&amp;D<text:s/>Per&#250;<office:annotation><text:p>Ask</text:p></office:annotation><![CDATA[ <1>]]>";
    let rows = [["", "Lima", "Supply"], [name, "4<!-- <text:p>9 -->", "5"], ["Demand", "5", ""]].map(row).concat();
    let content = format!("<office:spreadsheet><table:table>{rows}</table:table></office:spreadsheet>");
    let file = repacked(SAVED[1], "content.xml", |_| content.clone().into());
    let problems = crate::read(&file, &crate::ReadOptions::default()).unwrap();
    assert_eq!(problems[0].line_name(crate::problem::Side::Source.line(0)), "R&D Perú <1>");
}

#[test]
fn a_problem_may_be_spread_over_sheets() {
    let routes = "To,From,Cost\nP,A,4\nQ,A,2\nR,A,1\nP,B,3\nQ,B,8\nR,B,4\nP,C,6\nQ,C,5\nR,C,2";
    for costs in [routes, ",P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2"] {
        let sheets = [("Costs", costs), ("Plants", "Name,Capacity\nA,50\nB,70\nC,45"), ("Demanda", "P,40\nQ,65\nR,60")];
        assert_eq!(shown(xlsx(&sheets, |_| ()), "", numbers), BTP);
    }
}

#[test]
fn two_sheets_with_a_problem_each_are_asked_about() {
    let file = xlsx(&[("May", &TABLEAU.replace('8', "9")), ("June", TABLEAU)], |_| ());
    assert!(shown(&file, "", numbers).contains("--table 2 (Sheet “June”, cell C3)"));
    assert_eq!(shown(&file, "table=June", numbers), BTP);
    assert_eq!(shown(&file, "table=all", |draft| draft.name.clone()), "May & June");
}

#[test]
fn a_bad_cell_is_named_by_its_sheet_and_address() {
    let message = |edit: fn(&mut Worksheet)| shown(xlsx(&[("Data", TABLEAU)], edit), "", numbers);
    let error = message(|sheet| _ = sheet.write(4, 4, Formula::new("=1/0").set_result("#DIV/0!")));
    assert!(error.starts_with("Sheet “Data”, cell E5: “#DIV/0!” is not a number"), "{error}");
    let date = message(|sheet| {
        _ = sheet.write_with_format(
            4,
            4,
            ExcelDateTime::from_ymd(2024, 3, 1).unwrap(),
            &Format::new().set_num_format("d-mmm"),
        );
    });
    assert!(date.starts_with("Sheet “Data”, cell E5: it holds a date"), "{date}");
    let unsaved = repacked(&xlsx(&[("Data", TABLEAU)], |_| ()), "sheet1.xml", |xml| {
        String::from_utf8(xml).unwrap().replace("<v>8</v>", "<f>4+4</f><v></v>").into()
    });
    assert!(shown(unsaved, "", numbers).contains("cell E5: its formula has no saved value"));
}

#[test]
fn a_small_file_that_inflates_past_the_limits_is_refused() {
    let declaring = |size: u32| {
        let mut file = SAVED[0].to_vec();
        let entry = memchr::memmem::rfind(&file, b"xl/worksheets/sheet1.xml").unwrap() - 46;
        file[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        shown(file, "", numbers)
    };
    assert!(declaring(300 << 20).contains("256 MB"));
    assert!(declaring(10).contains("damaged"));
    let flood = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value="7"
        table:number-columns-repeated="16000"/></table:table-row></table:table>"#;
    let file = repacked(SAVED[1], "content.xml", |xml| {
        String::from_utf8(xml).unwrap().replace("</table:table>", flood).into()
    });
    assert!(shown(file, "", numbers).contains("20 million cells"));
}

#[test]
fn mangled_workbooks_never_panic() {
    let parts =
        [(0, "sheet1.xml"), (0, "sharedStrings.xml"), (0, "workbook.xml"), (0, "styles.xml"), (1, "content.xml")];
    check_seeded(200, (0..parts.len(), manglings()), |(part, edits)| {
        SAVED.iter().for_each(|file| check_survives(&mangled(file, &edits)));
        check_survives(&repacked(SAVED[parts[part].0], parts[part].1, |xml| mangled(&xml, &edits)));
    });
}
