//! The reader's shortcuts against the careful reader.

use std::cell::Cell;

use proptest::prelude::*;

use crate::formats::numeral::{Decimal, Kind};
use crate::formats::{File, ReadOptions, delimited, json, preview_files, quick};
use crate::testing::check_seeded;

fn carefully<T>(read: impl Fn() -> T) -> T {
    quick::IS_OFF.set(true);
    let outcome = read();
    quick::IS_OFF.set(false);
    outcome
}

#[test]
fn a_text_splits_into_the_same_cells_or_the_same_fault() {
    let odd = [
        "\"",
        "\"\"",
        " ",
        "|",
        "**",
        "---",
        "sep=;",
        "'",
        "\u{feff}",
        "\u{a0}",
        "\r",
        "ñ",
        "M",
        "\"a,b;\"",
        "\"a\"\"b\"",
    ];
    let piece = prop_oneof![
        8 => "-?[0159]{0,4}([.,][05]{0,4})?",
        8 => "[,;\t]",
        2 => "\r?\n",
        2 => prop::sample::select(odd.to_vec()).prop_map(str::to_owned),
    ];
    let taken = Cell::new(0);
    check_seeded(
        4000,
        (prop::collection::vec(piece, 0..24), prop::sample::select(&b",;\t"[..])),
        |(pieces, separator)| {
            let text = pieces.concat();
            let cells = || {
                let sheet = delimited::split(&text, separator, &mut Vec::new()).map_err(|fault| fault.to_string())?;
                let fields = sheet.rows().flat_map(|row| row.fields());
                Ok::<_, String>(
                    fields.map(|cell| (cell.row, cell.column, cell.kind, cell.text.to_owned())).collect::<Vec<_>>(),
                )
            };
            assert_eq!(cells(), carefully(cells), "{text:?}");
            taken.set(taken.get() + usize::from(quick::split(&text, separator, 0, false).is_some()));
        },
    );
    assert!((2000..3900).contains(&taken.get()), "the shortcut took {} texts", taken.get());
}

/// Costs in one style, with a few odd ones among them.
fn costs() -> impl Strategy<Value = Vec<String>> {
    let styles = [
        "-?[0-9]{1,3}",
        "[0-9]{1,3}#[0-9]{2}",
        "[0-9]{1,3}#[05]0{0,3}",
        "[1-9][0-9]{0,2}#[0-9]{3}",
        "[0-9]{1,3}#[0-9]{12,17}",
        "-?214748364[678]",
        "-?[1-9][0-9]{8,19}(#[0-9])?",
    ];
    let odd = [
        "",
        "M",
        "0",
        "-0",
        "1/3",
        "1e3",
        "5%",
        "4 €/kg",
        "4 €/t",
        "$7",
        "two",
        "1.500",
        "1,500",
        "#5",
        "5#",
        "0#0000000000000000000001",
    ];
    prop::sample::select(styles.to_vec()).prop_flat_map(move |style| {
        prop::collection::vec(
            prop_oneof![15 => style, 1 => prop::sample::select(odd.to_vec()).prop_map(str::to_owned)],
            12,
        )
    })
}

#[test]
fn a_table_gives_the_same_problem_questions_and_messages() {
    let marks = prop::sample::select(vec![(",", "."), (", ", "."), (";", ","), (";", "."), ("\t", ",")]);
    let opened = Cell::new(0);
    check_seeded(1500, (costs(), marks, 0..4usize, 0..3usize), |(costs, (separator, mark), shape, choice)| {
        let (head, name, foot) = [
            ("", "", "1|2|3|4|\n"),
            ("|A|B|C|D|Supply\r\n", "\"Plant @\"|", "Demand|1|2|3|4|\r\n"),
            ("|A|B|C|D|Demand\n", "Shop @|", "Supply|1|2|3|4|\n"),
            ("Costs\n\n|A|B|C|D|Supply (t)\n", "P@|", "Demand|1|2|3|4|10\n"),
        ][shape];
        let row = |(number, costs): (usize, &[String])| {
            format!("{}{}|{}\n", name.replace('@', &number.to_string()), costs.join("|"), number + 3)
        };
        let text = format!("{head}{}{foot}", costs.chunks(4).enumerate().map(row).collect::<String>());
        let text = text.replace('|', separator).replace('#', mark);
        let mut options = ReadOptions::default();
        if let Some(decimal) = ["point", "comma"].get(choice) {
            options.settle("decimal", decimal).unwrap();
        }
        let read = || {
            let mut found = preview_files(&[File::unnamed(text.as_bytes())], &options);
            let files: Vec<String> = found.reading.works.iter().map(json::write).collect();
            // The lists show the scale and the width too, which the file does not.
            let lists =
                found.reading.works.iter_mut().map(|work| format!("{:?}", work.draft.lists())).collect::<Vec<_>>();
            (files, lists, found.reading.questions, found.reading.notes, found.refusal, format!("{:?}", found.overview))
        };
        let found = read();
        assert_eq!(found, carefully(read), "{text}");
        opened.set(opened.get() + found.0.len());
    });
    assert!((700..1450).contains(&opened.get()), "{} tables opened", opened.get());
}

#[test]
fn a_row_knows_all_its_words() {
    let sheet = delimited::split("1,2,3\na,1,,b,2\n,,,1,c\n", b',', &mut Vec::new()).unwrap();
    let words =
        |start| sheet.rows().flat_map(|row| row.between(start, 9).words()).map(|word| word.text).collect::<String>();
    assert_eq!([0, 1, 4].map(words), ["abc", "bc", "c"]);
}

#[test]
fn bare_numbers_take_the_shortcut() {
    let value = |text: &str| quick::value(text.as_bytes(), Kind::of(text), Decimal::Comma);
    let texts = ["-12", "3.25", "3,25", "1,500", "1.500", "0.14285714285714285", "1234567890123456789", "4 t"];
    let values = [(-12, 0), (325, 2), (325, 2), (1500, 3), (1500, 0), (14285714285714285, 17)].map(Some);
    assert_eq!(texts.map(value)[..], [&values[..], &[None, None]].concat());
}
