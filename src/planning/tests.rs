use super::change::Change;
use super::money::Money;
use super::*;
use crate::formats::export::CsvStyle;
use crate::formats::{self, ReadOptions, json, link};
use crate::jobs::{Direct, Export, Format, Job};
use crate::problem::{Area, Figures, Literal, NumberFault, RouteField, Side};
use crate::setup::{Method, Work};
use crate::testing::{self, DEPOT, check_seeded, independent_optimum, mixed_networks, mixed_tables};
use crate::wording::Lang;

/// Piura serves the north, and Tacna the south. Lima is dear from both, and cheap from Ica.
const PLANTS: &str = "costs=1,5,9;9,6,1;7,2,8&supply=40,40,30&demand=30,35,25\
    &sources=Piura,Tacna,Ica&destinations=Tumbes,Lima,Ilo";

fn draft(link: &str) -> Draft {
    testing::work(link).draft
}

fn answer(draft: &Draft) -> Option<Answer> {
    let problem = draft.problem().unwrap();
    Proven::find(&problem, &mut |_| ()).map(|proven| Answer::new(draft, problem, proven))
}

fn total(draft: &Draft) -> Option<String> {
    answer(draft).map(|answer| answer.summary.totals.total.to_string())
}

fn closed(link: &str, places: &[usize]) -> Draft {
    let mut draft = draft(link);
    places.iter().for_each(|&place| draft.set_closed(place, true));
    draft
}

fn number(text: &str) -> Number {
    Literal::parse(text).unwrap().number().unwrap()
}

fn exported(draft: Draft, format: Format) -> Vec<u8> {
    let (mut host, mut work) = (Direct::default(), Work::new(draft));
    work.setup.method = Method::Optimal;
    Export(work, format, CsvStyle::Comma).run(&mut host).unwrap();
    host.file
}

#[test]
fn a_summary_says_who_serves_whom_at_what_cost() {
    let answer = answer(&draft(PLANTS)).unwrap();
    let expected = Totals { total: 140.into(), delivered: 90.into(), unmet: 0.into(), short_count: 0 };
    assert_eq!(answer.summary.totals, expected);
    let lima = &answer.summary.list(Role::Destination)[1];
    assert_eq!(sheets::partners(&answer.problem, lima, &Number::to_string), "Ica (30) and Piura (5)");
    assert_eq!((lima.cost.clone(), lima.unit_cost()), (85.into(), Some(number("85/35"))));
    let full: Vec<bool> = answer.summary.list(Role::Source).iter().map(PlaceSummary::is_full).collect();
    assert_eq!(full, [false, false, true]);
}

#[test]
fn the_parts_and_the_places_add_up_to_the_total() {
    let check = |link: String| {
        let Some(Answer { summary, problem, .. }) = answer(&draft(&link)) else { return };
        assert_eq!(summary.parts().into_iter().map(|(_, part)| part).sum::<Number>(), summary.totals.total, "{link}");
        assert_eq!(&summary.totals.delivered + &summary.totals.unmet, problem.total(Side::Destination), "{link}");
        if !problem.is_network() {
            let routes: Number = summary.list(Role::Destination).iter().map(|own| own.cost.clone()).sum();
            assert_eq!(routes, summary.parts()[0].1, "{link}");
        }
    };
    check_seeded(150, mixed_tables(true), check);
    check_seeded(150, mixed_networks(true), check);
}

#[test]
fn a_closed_place_counts_for_nothing_and_keeps_its_figures() {
    let mut without_ica = closed(PLANTS, &[2]);
    assert_eq!(total(&without_ica), total(&draft("costs=1,5,9;9,6,1&supply=40,40&demand=30,35,25")));
    assert_eq!(without_ica.total(Side::Source), Some(80.into()));
    assert_eq!(answer(&without_ica).unwrap().summary.list(Role::Source)[2].amount, Some(30.into()));
    without_ica.set_closed(2, false);
    assert_eq!(total(&without_ica).unwrap(), "140");
    // A depot passes nothing on, and a route to a closed place owes no minimum.
    assert_eq!(total(&closed(DEPOT, &[1])).unwrap(), "405");
    assert_eq!(total(&closed(DEPOT, &[2])).unwrap(), "0");
}

#[test]
fn a_closed_place_stays_closed_as_others_come_and_go() {
    let mut table = closed(PLANTS, &[2, 4]);
    table.remove(Side::Source, 0..1);
    table.insert(Side::Destination.line(0)).unwrap();
    assert_eq!(table.closed().iter().map(|&place| table.place_name(place)).collect::<Vec<_>>(), ["Ica", "Lima"]);
    let mut network = closed(DEPOT, &[1]);
    network.remove_place(0);
    assert_eq!(network.closed(), [0]);
}

#[test]
fn one_more_unit_is_what_solving_again_gives() {
    let check = |link: String| {
        let draft = draft(&link);
        let Some(answer) = answer(&draft) else { return };
        let (problem, step) = (&answer.problem, number("1/60"));
        let prices = supply_prices(&draft, problem, &answer.proven);
        let is_balanced = problem.total(Side::Source) == problem.total(Side::Destination);
        if is_balanced && problem.uses(PlaceField::ShortageCost) && prices.iter().all(Option::is_none) {
            return;
        }
        for (place, price) in prices.into_iter().enumerate() {
            let supply = problem.at(PlaceField::Supply, place).unwrap();
            let mut more = draft.clone();
            if !supply.is_zero() {
                more.set_text(draft.place_spot(PlaceField::Supply, place), (&supply + &step).to_string());
                let rate = self::answer(&more)
                    .map(|more| &(&more.summary.totals.total - &answer.summary.totals.total) / &step);
                assert_eq!(price, rate, "place {place} of {link}");
            }
        }
    };
    check_seeded(200, mixed_tables(false), check);
    check_seeded(200, mixed_tables(true), check);
    check_seeded(300, mixed_networks(true), check);
}

#[test]
fn a_change_names_who_moved_filled_and_emptied() {
    let (before, after) = (answer(&draft(PLANTS)).unwrap(), answer(&closed(PLANTS, &[2])).unwrap());
    let change = Change::between(&before, &after);
    assert_eq!((change.total, change.unmet), (55.into(), 10.into()));
    assert_eq!(
        change.moved.iter().map(|pair| after.problem.place_name(pair.after.place)).collect::<Vec<_>>(),
        ["Lima"]
    );
    assert_eq!((change.filled, change.emptied), (vec![0, 1], vec![2]));
}

#[test]
fn moving_or_renaming_a_place_moves_no_customer() {
    let (before, mut edited) = (answer(&draft(PLANTS)).unwrap(), draft(PLANTS));
    edited.set_text(Spot::Name(Side::Source.line(2)), "Planta Ica".to_owned());
    edited.move_lines(Side::Source, 0..1, 1);
    edited.move_lines(Side::Destination, 0..1, 2);
    let after = answer(&edited).unwrap();
    let change = Change::between(&before, &after);
    assert!(change.total.is_zero() && change.moved.is_empty() && change.shifted.is_empty());
}

#[test]
fn sources_are_ranked_by_the_optimum_without_each() {
    let link = "costs=1,M,9;M,6,1;M,2,8;M,3,9&supply=40,90,30,50&demand=30,35,25";
    let ranking = savings::ranked(&draft(link), &mut |_| ());
    assert_eq!(ranking.iter().map(|(place, _)| *place).collect::<Vec<_>>(), [0, 1, 2, 3]);
    assert_eq!(ranking[0].1, None);
    for (place, totals) in &ranking[1..] {
        let mut fewer = draft(link);
        fewer.remove(Side::Source, *place..place + 1);
        let expected = independent_optimum(&fewer.problem().unwrap()).unwrap();
        assert!((totals.as_ref().unwrap().total.to_f64() - expected).abs() < 1e-6);
    }
    // Without Piura the plan costs least, but only because it delivers least.
    let short = savings::ranked(&draft("costs=9;1&supply=50,10&demand=60&sources=Piura,Ica"), &mut |_| ());
    assert_eq!(short[0].0, 0);
}

#[test]
fn a_percentage_changes_just_the_chosen_figures_exactly() {
    let scaled =
        |link: &str, figures: Figures, factor: &str| draft(link).scaled(&figures, &number(factor)).unwrap().problem();
    let table = "costs=1,M;3,4&supply=10,20&demand=7,8";
    let selection = Figures::Selection(Area([0..2, 2..4], RouteField::Cost));
    for (figures, expected) in [
        (Figures::Amounts(Side::Destination), "costs=1,M;3,4&supply=10,20&demand=7.7,8.8"),
        (Figures::Costs(Some(1)), "costs=1,M;3.3,4.4&supply=10,20&demand=7,8"),
        (Figures::Costs(None), "costs=1.1,M;3.3,4.4&supply=10,20&demand=7,8"),
        (selection, "costs=1,M;3,4&supply=11,20&demand=7,8"),
    ] {
        assert_eq!(scaled(table, figures, "1.1"), Ok(testing::problem(expected)));
    }
    let dearer = DEPOT.replace("Depot,2", "Depot,3").replace("Ilo,9", "Ilo,13.5");
    assert_eq!(scaled(DEPOT, Figures::Costs(Some(0)), "1.5"), Ok(testing::problem(&dearer)));
}

#[test]
fn a_long_row_is_scaled_as_a_short_one_is() {
    let link = |first: &str| {
        let row = |cost: &str| format!("M,{}", vec![cost; 2500].join(","));
        format!("costs={};{}&supply=5,5&demand={}", row(first), row("2.5"), vec!["1"; 2501].join(","))
    };
    let scaled = draft(&link("2.5")).scaled(&Figures::Costs(Some(0)), &number("0.925")).unwrap();
    assert_eq!(scaled.problem(), Ok(testing::problem(&link("2.3125"))));
    for (cost, factor, fault) in [("1e30", "2", NumberFault::TooLarge), ("1e-40", "1.1", NumberFault::TooFine)] {
        for link in [link(cost), format!("costs={cost}&supply=1&demand=1")] {
            assert_eq!(draft(&link).scaled(&Figures::Costs(Some(0)), &number(factor)).err(), Some(fault));
        }
    }
}

#[test]
fn money_has_the_same_decimals_and_grouping() {
    let written = ["21976462.7", "1500", "-1234.567", "1/3", "-0.001"].map(|sum| Money::USUAL.write(&number(sum)));
    assert_eq!(
        written.map(|text| text.replace('\u{202f}', " ")),
        ["21 976 462.70", "1 500.00", "−1 234.57", "0.33", "0.00"]
    );
    assert_eq!(Money::Exact.write(&number("1/3")), "1/3");
    let cheap = Totals { total: 3.into(), delivered: 1000.into(), unmet: 0.into(), short_count: 0 };
    assert_eq!(Money::fitting(&cheap), Money::Decimals(4));
}

fn with_scenarios() -> Draft {
    let mut draft = draft(PLANTS);
    let baseline = draft.save_scenario("Base".to_owned());
    draft.set_baseline(baseline);
    draft.set_closed(2, true);
    draft.save_scenario("Sin \"Ica\"".to_owned());
    draft.scaled(&Figures::Costs(Some(0)), &2.into()).unwrap()
}

fn assert_has_scenarios(read: &Draft) {
    let expected = with_scenarios();
    assert_eq!((read.problem(), read.closed(), read.scenarios.len()), (expected.problem(), expected.closed(), 2));
    for (read, expected) in read.scenarios.iter().zip(&expected.scenarios) {
        assert_eq!((&read.name, read.is_baseline), (&expected.name, expected.is_baseline));
        assert_eq!((read.draft.problem(), read.draft.closed()), (expected.draft.problem(), expected.draft.closed()));
    }
}

#[test]
fn scenarios_and_closed_places_come_back_from_a_file() {
    let text = json::write(&Work::new(with_scenarios()));
    assert!(text.contains("\"version\": 2") && text.matches("\"demand\"").count() == 1, "{text}");
    for text in [&text, include_str!("../../tests/fixtures/v2/scenarios.json")] {
        assert_has_scenarios(&json::read_one(text).unwrap().draft);
        assert_has_scenarios(&json::read(text).unwrap()[0].draft);
    }
    assert!(json::read(&text.replace("\"baseline\": true", "\"demanda\": [1, 2, 3]")).is_err());
    assert_has_scenarios(
        &json::read(&text.replace("true", "true, \"note\": \"hoy\"").replace("[2]", "[2.0]")).unwrap()[0].draft,
    );
}

#[test]
fn a_link_keeps_a_place_closed_and_an_older_page_out() {
    let fragment = link::encode(&link::from_work(&Work::new(closed(PLANTS, &[2])))).unwrap();
    assert!(fragment.starts_with("z2."));
    assert_eq!(draft(&fragment).closed(), [2]);
    assert!(link::to_work(&link::decode(&format!("{PLANTS}&closed=6")).unwrap()).is_err());
}

#[test]
fn a_list_of_places_closes_by_position_in_that_list() {
    let text = r#"{"tariff": {}, "closed": [1], "places": [{"name": "Lima", "demand": 5, "x": 0, "y": 0},
        {"name": "Ica", "supply": 5, "x": 1, "y": 0}, {"name": "Ilo", "supply": 5, "x": 3, "y": 0}]}"#;
    let work = json::read(text).unwrap().remove(0);
    assert_eq!(total(&work.draft).unwrap(), "15");
    assert_eq!(total(&json::read_one(&json::write(&work)).unwrap().draft).unwrap(), "15");
}

#[test]
fn a_large_file_opens_on_its_optimum_unless_it_names_a_method() {
    let method = |text: String| formats::read(text.as_bytes(), &ReadOptions::default()).unwrap()[0].setup.method.id();
    let file = |width: usize, view: &str| {
        let row = vec!["1"; width].join(",");
        format!(r#"{{"costs": [[{row}]], "supply": [{width}], "demand": [{row}]{view}}}"#)
    };
    assert_eq!(method(file(400, "")), "optimal");
    assert_eq!(method(file(400, r#", "view": {"method": "hcbed"}"#)), "hcbed");
    assert_eq!(method(file(4, "")), "hcbed");
    let sheet = exported(json::read_one(&file(400, "")).unwrap().draft, Format::ProblemCsv);
    assert_eq!(method(String::from_utf8(sheet).unwrap()), "optimal");
}

#[test]
fn the_shipments_file_has_shipments_and_shortages_alone() {
    let file = exported(closed(&format!("{PLANTS}&shortage_costs=20,20,20"), &[2]), Format::ShipmentsCsv);
    let text = String::from_utf8(file.clone()).unwrap();
    let expected = [
        "Kind,Source,Destination,Amount,Unit cost,Total cost",
        "Shipment,Piura,Tumbes,30,1,30",
        "Shipment,Piura,Lima,10,5,50",
        "Shipment,Tacna,Lima,15,6,90",
        "Shipment,Tacna,Ilo,25,1,25",
        "Shortage,,Lima,10,20,200",
    ];
    assert_eq!(text.trim_start_matches('\u{feff}').lines().collect::<Vec<_>>(), expected);
    assert!(formats::read(&file, &ReadOptions::default()).is_err(), "it holds no problem");
}

#[cfg(feature = "workbook")]
#[test]
fn a_workbook_has_the_summaries_and_still_opens_as_its_problem() {
    use calamine::Reader;
    for (language, sheet) in [(Lang::Es, "Demanda insatisfecha"), (Lang::En, "Unmet demand")] {
        language.activate();
        for draft in [
            closed(PLANTS, &[2]),
            draft(&DEPOT.replace("Puno,50", "Puno,35").replace("Ilo,,45", "Lima,,45").replace("Ilo", "Lima")),
        ] {
            let file = exported(draft.clone(), Format::Workbook);
            let unmet = calamine::Xlsx::new(std::io::Cursor::new(&file)).unwrap().worksheet_range(sheet).unwrap();
            assert_eq!((unmet[(1, 0)].to_string(), unmet[(1, 3)].to_string()), ("Lima".to_owned(), "10".to_owned()));
            let read = formats::read(&file, &ReadOptions::default()).unwrap();
            assert_eq!(total(&read[0].draft), total(&draft));
        }
    }
}
