//! What is written, and that it opens again.

use proptest::prelude::*;

use super::*;
use crate::formats::document::{Block, Document, Entry, Mark, Section};
use crate::formats::export::CsvStyle::{Comma, Semicolon};
use crate::formats::{export, json, latex, markdown, paste};
use crate::problem::{Cell, Problem};
use crate::setup::Work;
use crate::testing::{BTP_1, awkward_problems, check_seeded, mixed_networks, mixed_tables};

const FORMATS: &[&str] = match cfg!(feature = "workbook") {
    true => &["csv", "csv-semicolon", "plan-csv", "plan-csv-semicolon", "xlsx"],
    false => &["csv", "csv-semicolon", "plan-csv", "plan-csv-semicolon"],
};

fn odd_problems() -> impl Strategy<Value = Problem> {
    let odd = "=1+1|@x|50% & _a_|Supply|demanda|Total|Shipped|1|2|1.500|-5|M|x|=|'|'=a|'Supply|'s| a |a;1;2;3|Source|Destination|\
               Cost|Profit|Problem|Objective|Supply depot|a\nb|a\tb|\"|---|sep=;|{|```|_x0041_|a;=1+1;|a,'-b|a;\"@b|1/3|'1/3|007|4,5|<&>|a\rb";
    let name = prop_oneof![3 => prop::sample::select(odd.split('|').collect::<Vec<_>>()).prop_map(str::to_owned), 1 => "\\PC{0,5}"];
    let number =
        prop::sample::select(&["1.125", "0.12345678901234567", "12345678901234567", "1e-20", "1e25", "22/7", "3"][..]);
    (awkward_problems(3), prop::collection::vec(name, 7), [number.clone(), number]).prop_map(
        |(problem, mut names, numbers)| {
            let mut draft = Draft::from(&problem);
            for line in Side::BOTH.into_iter().flat_map(|side| problem.lines(side)) {
                draft.set_text(Spot::Name(line), names.pop().unwrap());
            }
            draft.name = names.pop().unwrap();
            draft.set_text(Spot::Cost(Cell::new(0, 0)), numbers[0].to_owned());
            draft.set_text(Spot::Amount(Side::Source.line(0)), numbers[1].to_owned());
            draft.problem().unwrap()
        },
    )
}

#[test]
fn exports_open_again_as_the_same_problem() {
    let cases = (prop_oneof![3 => odd_problems(), 1 => awkward_problems(3)], any::<[bool; 2]>());
    check_seeded(150, cases, |(problem, [spanish, improve])| {
        let has_plan = crate::solve(&problem, "optimal", false).unwrap().cost().is_some();
        for format in FORMATS {
            let file = problem.export(format, if spanish { "es" } else { "en" }, "vogel", improve);
            assert_eq!(file.is_ok(), has_plan || format.starts_with("csv"), "{format}");
            let Ok(file) = file else { continue };
            let back = crate::read(&file, &ReadOptions::default()).map_err(|error| error.to_string());
            assert_eq!(back, Ok(vec![problem.clone()]), "{format}");
        }
    });
}

/// A network whose first places have names that could be taken for headings, numbers or one another.
fn oddly_named_networks() -> impl Strategy<Value = Problem> {
    let odd =
        "Supply|Total|1|2|M|-|a|A|á|=x|From|Place|Cost|Capacity|Net|Model|Red|Throughput|Source cost|Supply depot";
    let names = prop::sample::subsequence(odd.split('|').collect::<Vec<_>>(), 4).prop_shuffle();
    (mixed_networks(true), names).prop_map(|(link, names)| {
        let mut draft = work(&link).draft;
        (0..draft.place_count()).zip(names).for_each(|(place, name)| draft.name_place(place, name));
        draft.name = "Red de envíos".to_owned();
        draft.problem().unwrap()
    })
}

#[test]
fn exports_with_limits_prices_or_a_network_open_again_as_the_same_problem() {
    let links = prop_oneof![mixed_tables(true), mixed_tables(false), mixed_networks(true)];
    let problems =
        prop_oneof![3 => links.prop_map(|link| work(&link).draft.problem().unwrap()), 1 => oddly_named_networks()];
    check_seeded(300, (problems, any::<bool>()), |(problem, spanish)| {
        let has_plan = crate::solve(&problem, "optimal", false).unwrap().cost().is_some();
        for format in FORMATS.iter().filter(|&&format| has_plan || format.starts_with("csv")) {
            let file = problem.export(format, if spanish { "es" } else { "en" }, "optimal", false).unwrap();
            let back = crate::read(&file, &ReadOptions::default()).map_err(|error| error.to_string());
            assert_eq!(back, Ok(vec![problem.clone()]), "{format}\n{}", export::problem_csv(&problem, Comma));
        }
    });
}

/// Places in a file, each with a byte to put there and how: in place of one, before one, or as the end.
pub(super) fn manglings() -> impl Strategy<Value = Vec<(prop::sample::Index, u8, u8)>> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b",;\t\n\" 0179.-/<>xM"[..])];
    prop::collection::vec((any::<prop::sample::Index>(), byte, 0..16u8), 1..6)
}

pub(super) fn mangled(file: &[u8], edits: &[(prop::sample::Index, u8, u8)]) -> Vec<u8> {
    let mut file = file.to_vec();
    for (place, byte, how) in edits {
        let at = place.index(file.len());
        match how {
            0 => file.truncate(at + 1),
            1..4 => file.insert(at, *byte),
            4..7 if file.len() > 1 => drop(file.remove(at)),
            _ => file[at] = *byte,
        }
    }
    file
}

/// Whatever is read is a valid problem, and whatever is not has a message.
pub(super) fn check_survives(file: &[u8]) {
    match preview(file, &ReadOptions::default()) {
        Ok(reading) => assert!(reading.works.iter().all(|work| work.draft.problem().is_ok())),
        Err(fault) => assert!(!fault.to_string().is_empty()),
    }
}

#[test]
fn mangled_text_never_panics() {
    let problem = work(BTP_1).draft.problem().unwrap();
    let files = [
        String::from_utf8(problem.export("plan-csv", "es", "vogel", false).unwrap()).unwrap(),
        json::write(&Work::new(Draft::from(&problem))).replace("view", "seen"),
        "San Juan Store 2 Supply\nPlant 1 S/ 4 2 € 50\nPlant 2 3,5 M 70\nDemand 40 80 120".to_owned(),
        "From;To;Cost;;Node;Supply\nA;P;1.500;;A;5\nñ;P;2,5;;ñ;6\nDemand\nP;4\nsupply;A;5".to_owned(),
        "4,2,1\n3,8,4\nSupply,5,7\nDemand,4,6,6\n\n1,2,3\n4,5,6\n7,8".to_owned(),
        "From,To,Cost,Capacity,Min\nA,H,4,9,1\nH,P,2,,\n\nNode,Net,Throughput,Source cost\nA,5,,1\nH,0,7\nP,-5"
            .to_owned(),
        "Model,Network\nPlace,Supply,Demand\nA,5,\nP,,5\n,\nFrom,To,Cost\nA,P,1".to_owned(),
        ",P,Q,Supply,Source cost\nA,4,2,5,1\nDemand,2,3\nShortage cost,9,M\n\nCapacity,P,Q\nA,3,-".to_owned(),
        "Place,Lat,Lon,Type,Amount\nA,12°3'S,-77,plant,9\nP,-13,76 W,customer,5\nTotal,,,,14\n\nRate,2\nReach,900"
            .to_owned(),
        "Plant,x,y,Supply,Customer,x,y,Demand\nA,0,0,9,P,3,4,5\n\n,P,Q\nA,4,2\nLat,1,2\nLon,3,4".to_owned(),
        "Plant;GPS;P;Q;Supply\nA;1.5,2.5;4;2;5\nDemand;;2;3".to_owned(),
        "p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 9 1\na 2 3 1 9 2".to_owned(),
    ];
    check_seeded(6000, (0..files.len(), manglings()), |(index, edits)| {
        let file = mangled(files[index].as_bytes(), &edits);
        check_survives(&file);
        if let Ok(paste::Pasted::Cells(cells)) = paste::block(&String::from_utf8_lossy(&file)) {
            let line = Side::BOTH[index % 2].line(1);
            for spot in [Spot::Cost(Cell::new(0, 0)), Spot::Name(line), Spot::Amount(line)] {
                paste::fill(&mut Draft::from(&problem), spot, &cells).unwrap();
            }
        }
    });
}

#[test]
fn csv_files_hold_no_formula() {
    let problem = work("costs=4,-2&supply=5&demand=2,3&sources=%3D1+1&destinations=@x,P").draft.problem().unwrap();
    let plan = String::from_utf8(problem.export("plan-csv", "en", "optimal", false).unwrap()).unwrap();
    let expected = "\u{feff}Source,Destination,Amount,Unit cost,Total cost\n'=1+1,'@x,2,4,8\n'=1+1,P,3,-2,-6\nTotal,,5,,2\n,\n\
                    Objective,Minimise\n,'@x,P,Supply\n'=1+1,4,-2,5\nDemand,2,3,\n";
    assert_eq!(plan, expected.replace('\n', "\r\n"));
    let record = ["=1+1", " @x", "-2.5", "-2+3", "a,\"b\"", "12.5%", "-1/3", "v1.2"].map(str::to_owned).to_vec();
    let records = [record, vec![], vec!["a;=1".into(), "a\t=1".into()]];
    let expected = "\u{feff}'=1+1,' @x,-2.5,'-2+3,\"a,\"\"b\"\"\",12.5%,'-1/3,v1.2\r\n\r\n\"a;'=1\",\"a\t'=1\"\r\n";
    assert_eq!(export::records_csv(&records, Comma), expected);
    let expected = "\u{feff}'=1+1;' @x;-2,5;'-2+3;\"a,\"\"b\"\"\";12,5%;'-1/3;v1.2\r\n\r\n\"a;=1\";\"a\t'=1\"\r\n";
    assert_eq!(export::records_csv(&records, Semicolon), expected);
}

#[test]
fn text_stays_text_under_either_separator() {
    let mut draft = work("costs=1/3,4.5,1.125&supply=6&demand=1,2,3&destinations=3-4,007,12").draft;
    draft.set_text(Spot::Name(Side::Source.line(0)), "a;=1+1;b,=2".to_owned());
    let problem = draft.problem().unwrap();
    let rows = |style| export::problem_csv(&problem, style).lines().skip(1).take(2).collect::<Vec<_>>().join("\n");
    assert_eq!(rows(Comma), ",'3-4,'007,12,Supply\n\"a;'=1+1;b,=2\",'1/3,4.5,1.1250,6");
    assert_eq!(rows(Semicolon), ";'3-4;'007;12;Supply\n\"a;=1+1;b,'=2\";'1/3;4,5;1,1250;6");
}

#[test]
fn a_networks_guarded_names_open_again() {
    let file = "Model,Network\nPlace,Supply,Demand\nA,5,\nB,,\nC,,5\n,\nFrom,To,Cost\nA,B,1.5\nB,C,1/3";
    let mut draft = Draft::from(&crate::read(file.as_bytes(), &ReadOptions::default()).unwrap()[0]);
    (0..).zip(["a;=1", "3-4", "b,'@c"]).for_each(|(place, name)| draft.name_place(place, name));
    let problem = draft.problem().unwrap();
    for format in FORMATS {
        let file = problem.export(format, "en", "optimal", false).unwrap();
        let back = crate::read(&file, &ReadOptions::default()).map_err(|error| error.to_string());
        assert_eq!(back, Ok(vec![problem.clone()]), "{format}");
    }
}

#[test]
fn a_file_past_the_readers_limits_is_known() {
    let csv = b"4,5;2;;\r\n1;3\r\n";
    assert!(export::fits(csv, Some(Semicolon), csv.len(), 4));
    assert!(!export::fits(csv, Some(Semicolon), csv.len(), 3));
    assert!(!export::fits(csv, None, csv.len() - 1, 4));
}

#[cfg(feature = "workbook")]
#[test]
fn a_wide_workbook_opens_again_and_is_measured_inflated() {
    let row = (0..300).map(|column| ["7", "M", "1/3", "2.5"][column % 4]).collect::<Vec<_>>().join(",");
    let table = format!("costs={row};{}&supply=150,150&demand={}", row.replace('M', "9"), ["1"; 300].join(","));
    let problem = work(&table).draft.problem().unwrap();
    let file = problem.export("xlsx", "en", "optimal", false).unwrap();
    assert_eq!(crate::read(&file, &ReadOptions::default()).unwrap(), [problem]);
    assert!(export::opens_again(&file, None));
    assert!(!export::fits(&file, None, 2 * file.len(), usize::MAX));
}

#[test]
fn the_lp_file_has_exact_rows_and_names_only_in_comments() {
    let link = "costs=4,M;-0.5,M&supply=1/3,2&demand=1,0&sources=End%0AEnd,B&objective=max";
    let lp = export::lp(&work(link).draft.problem().unwrap());
    let expected = "Maximize\n Z: + 4 x_1_1 - 0.5 x_2_1\nSubject To\n\\ End End\n supply_1: + 3 x_1_1 <= 1\n\\ B\n \
                    supply_2: + x_2_1 <= 2\n\\ D1\n demand_1: + x_1_1 + x_2_1 = 1\n\\ D2\n demand_2: 0 nothing = 0\nEnd\n";
    assert_eq!(lp.split_once('\n').unwrap().1, expected);
}

fn document(text: &str) -> Document {
    let marks = vec![Mark::Route, Mark::Chosen];
    let entry = Entry { corner: "4".into(), main: text.into(), note: "−θ".into(), marks };
    let blocks =
        vec![Block::Text(text.into()), Block::Tableau(vec![vec![Entry::default(); 2], vec![Entry::default(), entry]])];
    Document { title: "T".into(), sections: vec![Section { heading: "H".into(), blocks, new_page: false }] }
}

#[test]
fn documents_keep_names_as_text() {
    let escaped = r"1\. \<b\>\|\_a\_";
    let expected = format!("# T\n\n## H\n\n{escaped}\n\n|  |  |\n| :-- | --: |\n|  | (4) **{escaped}** *−θ* ◀ |\n");
    assert_eq!(markdown::write(&document("1. <b>|_a_")), expected);
    let latex = latex::write(&document("50% & _a_ \\x{} v̄₂ ≤ ñ 北"));
    let expected = r"50\% \& \_a\_ $\backslash$x$\{$$\}$ \={v}$_2$ $\leq$ ñ \foreign{}{北}{{\scriptsize[U+5317]}";
    assert!(latex.contains(&format!(r"\cell{{1,1.00}}{{4}}{{{expected}")), "{latex}");
}

#[test]
fn latex_keeps_other_scripts_and_loads_fonts_only_for_them() {
    let latex = latex::write(&document("Омск → תל אביב 2"));
    assert!(latex.contains(r"\foreign{}{Омск}{{\scriptsize[U+041E]}"), "{latex}");
    assert!(latex.contains(r"\foreign{Hebrew}{תל אביב}{"), "{latex}");
    assert!(latex.contains("fontspec"));
    assert!(!latex::write(&document("Ñuñoa → 2 €…")).contains("fontspec"));
}
