//! The JSON file and links.

use proptest::prelude::*;

use crate::formats::json::{self, JsonFault};
use crate::formats::link::{self, LinkFault};
use crate::params;
use crate::problem::{Cell, Draft, ShapeFault, Side, Spot};
use crate::setup::{Method, Work};
use crate::testing::{BTP_1, awkward_problems, check_seeded, work};

fn compact(work: &Work) -> String {
    link::encode(&link::from_work(work)).unwrap()
}

fn open(fragment: &str) -> Result<Work, LinkFault> {
    link::to_work(&link::decode(fragment)?)
}

fn works() -> impl Strategy<Value = Work> {
    let text = || {
        prop_oneof![Just("<b>A&B</b>".to_owned()), Just("a;b,c#d".to_owned()), r#"[\\,;&%="2C ñ]{0,6}"#, "\\PC{0,6}"]
    };
    (awkward_problems(4), [text(), text(), text()], 0..Method::all().count(), any::<[bool; 5]>(), any::<Option<u8>>())
        .prop_map(|(problem, [name, source, bad], method, flags, step)| {
            let mut work = Work { step: step.map(usize::from), ..Work::new(Draft::from(&problem)) };
            work.draft.name = name;
            work.draft.set_text(Spot::Name(Side::Source.line(0)), source);
            if flags[0] {
                work.draft.set_text(Spot::Cost(Cell::new(0, 0)), format!("{bad}?"));
            }
            let setup = &mut work.setup;
            setup.method = Method::all().nth(method).unwrap();
            [_, setup.improve, setup.reversed_sign, setup.stepping_stone, setup.options.dummy_last] = flags;
            setup.options.choices.insert(method, Cell::new(1, 2));
            setup.pivot_choices.leaving.insert(0, Cell::new(method, 0));
            work
        })
}

#[test]
fn files_storage_and_links_round_trip() {
    check_seeded(300, works(), |work| {
        let in_set = json::read(&format!("[\n{0},\n{0}\n]\n", json::write(&work))).unwrap().remove(1);
        for back in [json::read_one(&json::write(&work)).unwrap(), in_set, open(&compact(&work)).unwrap()] {
            assert_eq!((back.draft.problem(), &back.setup, back.step), (work.draft.problem(), &work.setup, work.step));
            assert_eq!(json::write(&back), json::write(&work));
        }
    });
}

#[test]
fn version_1_fixtures_open_whole() {
    let from_file = json::read_one(include_str!("../../../tests/fixtures/v1/work.json")).unwrap();
    let from_link = open(include_str!("../../../tests/fixtures/v1/link.txt")).unwrap();
    for work in [from_file, from_link] {
        assert_eq!(json::write(&work), include_str!("../../../tests/fixtures/v1/work.json").trim_end());
    }
}

#[test]
fn the_readable_link_opens_however_much_of_it_is_escaped() {
    let partly = BTP_1.replace(',', "%2C").replace(';', "%3B");
    let wholly = partly.replace('=', "%3D").replace('&', "%26");
    for fragment in [partly, wholly, format!("#{BTP_1}&method=hcbed&lang=es")] {
        assert_eq!(open(&fragment).unwrap().draft.problem(), work(BTP_1).draft.problem());
    }
}

#[test]
fn a_ten_by_ten_link_leaves_room_for_its_address_in_500_characters() {
    check_seeded(50, prop::collection::vec(10..100u8, 120), |draws| {
        let rows: Vec<String> = draws.chunks(10).map(|row| params::join(row.iter().map(u8::to_string))).collect();
        let readable =
            format!("costs={}&supply={}&demand={}&name=Exercise 4&step=12", rows[..10].join(";"), rows[10], rows[11]);
        assert!(compact(&work(&readable)).len() <= 400);
    });
}

#[test]
fn every_cut_and_every_changed_character_of_a_link_is_named() {
    let whole = compact(&work(BTP_1));
    for length in 1..whole.len() {
        assert_eq!(link::decode(&whole[..length]), Err(LinkFault::Cut), "{length}");
    }
    for place in whole.rfind('.').unwrap() + 1..whole.len() {
        let mut altered = whole.clone();
        altered.replace_range(place..=place, if &whole[place..=place] == "A" { "B" } else { "A" });
        assert_eq!(link::decode(&altered), Err(LinkFault::Altered), "{place}");
    }
    assert_eq!(link::decode(&whole.replacen("z1", "z3", 1)), Err(LinkFault::Newer));
    assert_eq!(link::decode(&link::wrap(1, &vec![b'1'; link::MAX_INFLATED_BYTES + 1])), Err(LinkFault::TooBig));
}

#[test]
fn bad_json_is_refused_with_its_cause() {
    let fault = |text: &str| json::read(text).unwrap_err();
    assert_eq!(fault(r#"{"version": 3, "costs": "moved"}"#), JsonFault::NewerVersion("3".into()));
    assert_eq!(fault(r#"{"costs": [[1]], "supply": [1]}"#), JsonFault::Missing("demand".into()));
    assert_eq!(fault("{\n\"costs\" [[1]]}"), JsonFault::Syntax { line: 2, column: 9 });
    assert_eq!(fault(r#"{"costs": [1, 2], "supply": [1], "demand": [1]}"#), JsonFault::NotAList("costs".into()));
    let ragged = ShapeFault::RowLength { row: 1, costs: 1, demands: 2 };
    assert_eq!(fault(r#"{"costs": [[1, 2], [3]], "supply": [1, 1], "demand": [1, 1]}"#), JsonFault::Shape(ragged));
}

#[test]
fn a_bad_cell_is_named_with_its_mend() {
    let file = br#"{"costs": [[1, "two"]], "supply": [1], "demand": [1, 0], "later": true}"#;
    let message = crate::read(file, &crate::ReadOptions::default()).unwrap_err().to_string();
    assert!(
        message.contains("O1→D2 (row 1, column 2)") && message.contains("“two” is not a number. Write"),
        "{message}"
    );
}

#[test]
fn saved_work_keeps_a_bad_cell_however_its_json_is_spaced() {
    let read = |text: &str| crate::formats::read(text.as_bytes(), &Default::default());
    let bad = r#""costs":[["4o"]],"supply":[1],"demand":[1]"#;
    for view in [r#""view":{}"#, r#""view": {}"#, "\"view\" :\n\t{ }"] {
        let works = read(&format!("{{{view},{bad}}}")).unwrap();
        assert_eq!(works[0].draft.text(Spot::Cost(Cell::new(0, 0))), "4o");
    }
    assert!(read(&format!("{{{bad}}}")).is_err());
    assert!(read(&format!(r#"{{"notes": {{"view": {{}}}},{bad}}}"#)).is_err());
    assert!(read(&format!(r#"[{{"view": {{}},{bad}}}, {{{bad}}}]"#)).is_err());
}

#[test]
fn each_version_2_fixture_opens_whole() {
    macro_rules! fixture {
        ($name:literal) => {
            include_str!(concat!("../../../tests/fixtures/v2/", $name))
        };
    }
    for (file, link) in [
        (fixture!("limits.json"), fixture!("limits-link.txt")),
        (fixture!("assignment.json"), fixture!("assignment-link.txt")),
        (fixture!("network.json"), fixture!("network-link.txt")),
        (fixture!("places.json"), fixture!("places-link.txt")),
        (fixture!("located-table.json"), fixture!("located-table-link.txt")),
    ] {
        for work in [json::read_one(file).unwrap(), json::read(file).unwrap().remove(0), open(link).unwrap()] {
            assert_eq!(json::write(&work), file.trim_end());
        }
    }
}

#[test]
fn a_number_is_written_in_its_shortest_form_whether_it_was_read_or_typed() {
    check_seeded(500, prop::collection::vec("-?[019]{1,18}(\\.[05]{1,22})?", 1..4), |texts| {
        let shortest = |text: &String| crate::problem::Literal::parse(text).unwrap().number().unwrap().to_string();
        let row = format!("[{}]", texts.iter().map(shortest).collect::<Vec<_>>().join(", "));
        let mut work =
            work(&format!("costs={0}&supply=1&demand={1}", texts.join(","), vec!["1"; texts.len()].join(",")));
        assert!(json::write(&work).ends_with(&format!("{row}\n  ]\n}}")), "{row}");
        for (column, text) in texts.iter().enumerate() {
            assert_eq!(work.draft.text(Spot::Cost(Cell::new(0, column))), shortest(text));
            work.draft.set_text(Spot::Cost(Cell::new(0, column)), text.clone());
        }
        assert!(json::write(&work).ends_with(&format!("{row}\n  ]\n}}")), "{row}");
    });
}
