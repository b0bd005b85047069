//! Coordinates and tariffs in the problem file and in links.

use crate::formats::{json, link};
use crate::problem::{Cell, Draft, RouteField, Side, Space, Spot, Tariff, TariffField};
use crate::setup::Work;

/// Suppliers and customers take turns. From A, the customers lie at 5 and 13; from B, at 12 and 10.
const PLANE: &str = r#"[{"name": "C", "x": 3, "y": 4, "demand": 6}, {"name": "A", "x": 0, "y": 0, "supply": 10},
    {"name": "D", "x": 5, "y": -12, "demand": 7}, {"name": "B", "x": 15, "y": 4, "supply": 5}]"#;

fn file(places: &str, rest: &str) -> String {
    format!(r#"{{"places": {places}, {rest}}}"#)
}

fn draft(places: &str, rest: &str) -> Draft {
    json::read(&file(places, rest)).unwrap().remove(0).draft
}

fn costs(draft: &Draft) -> String {
    let problem = draft.problem().unwrap();
    let cost = |route| problem.on(RouteField::Cost, route).map_or("M".to_owned(), |cost| cost.to_string());
    (0..problem.route_count()).map(cost).collect::<Vec<_>>().join(" ")
}

fn cost_between(keys: [&str; 2], [from, to]: [[&str; 2]; 2], tariff: &str) -> String {
    let place = |name, [a, b]: [&str; 2], side| {
        format!(r#"{{"name": "{name}", "{}": {a}, "{}": {b}, "{side}": 1}}"#, keys[0], keys[1])
    };
    costs(&draft(
        &format!("[{}, {}]", place("A", from, "supply"), place("B", to, "demand")),
        &format!(r#""tariff": {tariff}"#),
    ))
}

fn solved(text: &str) -> String {
    let problems = crate::read(text.as_bytes(), &Default::default());
    problems.map_or_else(|error| error.to_string(), |all| crate::solve(&all[0], "optimal", false).unwrap().to_string())
}

fn tariff(texts: [&str; 4]) -> Tariff {
    let mut tariff = Tariff::default();
    TariffField::ALL.into_iter().zip(texts).for_each(|(field, text)| tariff.set(field, text).unwrap());
    tariff
}

/// Its file, after checking that every way back gives the same.
fn saved(draft: &Draft) -> String {
    let work = Work::new(draft.clone());
    let text = json::write(&work);
    let fragment = link::encode(&link::from_work(&work)).unwrap();
    assert!(text.contains(r#""version": 2"#) && fragment.starts_with("z2."));
    let from_link = link::to_work(&link::decode(&fragment).unwrap()).unwrap();
    for back in [json::read_one(&text).unwrap(), json::read(&text).unwrap().remove(0), from_link] {
        assert_eq!(link::from_work(&back), link::from_work(&work));
        assert_eq!((back.draft.positions(), back.draft.tariff()), (draft.positions(), draft.tariff()));
        assert_eq!(back.draft.problem().map(|_| costs(&back.draft)), draft.problem().map(|_| costs(draft)));
    }
    text
}

#[test]
fn distances_on_the_globe_are_great_circles() {
    for (from, to, kilometres) in [
        (["0", "0"], ["0", "1"], "111.195"),
        (["0", "0"], ["90", "0"], "10007.557"),
        (["0", "179.5"], ["0", "-179.5"], "111.195"),
        (["12", "180"], ["12", "-180"], "0"),
        (["90", "10"], ["90", "-70"], "0"),
        (["-12", "-77"], ["12", "103"], "20015.114"),
        (["60", "0"], ["60", "180"], "6671.705"),
        (["45.7597", "4.8422"], ["48.8567", "2.3508"], "392.217"),
    ] {
        assert_eq!(cost_between(["lat", "lon"], [from, to], r#"{"decimals": 3}"#), kilometres);
    }
}

#[test]
fn an_exact_half_rounds_up_and_an_exact_reach_is_within() {
    let far = [["500000.1", "8600000.2"], ["500000.4", "8600000.6"]];
    for (ends, tariff, cost) in [
        ([["0", "0"], ["3", "4"]], r#"{"rate": 0.201}"#, "1.01"),
        ([["0", "0"], ["3", "4"]], r#"{"rate": 0.5, "decimals": 0}"#, "3"),
        ([["0", "0"], ["3", "4"]], r#"{"rate": -0.5, "base": 10, "decimals": 0}"#, "8"),
        ([["0", "0"], ["0", "0"]], r#"{"base": 1.005}"#, "1.01"),
        ([["0", "0"], ["0", "1.004999999"]], "{}", "1"),
        ([["0", "0"], ["1", "1"]], "{}", "1.41"),
        (far, r#"{"rate": 0.01, "reach": 0.5}"#, "0.01"),
        (far, r#"{"reach": 0.499999}"#, "M"),
        ([["0", "0"], ["0", "1e12"]], r#"{"rate": 1e6, "decimals": 0}"#, "1000000000000000000"),
    ] {
        assert_eq!(cost_between(["x", "y"], ends, tariff), cost, "{ends:?} {tariff}");
    }
}

#[test]
fn a_list_of_places_is_a_table_whose_plan_counts_by_the_list() {
    let rest = r#""tariff": {"rate": 2, "base": 1}"#;
    let table = draft(PLANE, rest);
    assert!(!table.is_network());
    assert_eq!(costs(&table), "11 27 25 38.74");
    assert!(solved(&file(PLANE, rest)).ends_with(r#""cost":"290.22","plan":[[1,0,"6"],[1,2,"4"],[3,2,"3"]]}"#));
    let text = saved(&table);
    assert!(!text.contains("costs") && !text.contains("routes"));
    assert_eq!(solved(&text), solved(&file(PLANE, rest)));
    let problem = table.problem().unwrap();
    let positions = problem.positions().unwrap();
    assert_eq!((positions.space, positions.points[1], problem.place_name(1)), (Space::Plane, Some([15.0, 4.0]), "B"));
}

#[test]
fn a_place_with_both_amounts_serves_itself_and_passes_goods_on() {
    let places = r#"[{"name": "A", "x": 0, "y": 0, "supply": 9}, {"name": "Idle"},
        {"name": "B", "x": 4, "y": 0, "supply": 1, "demand": 2}, {"name": "C", "x": 8, "y": 0, "demand": 8}]"#;
    let rest = r#""tariff": {"base": 1, "reach": 5}"#;
    assert!(solved(&file(places, rest)).ends_with(r#""cost":"85","plan":[[0,2,"9"],[2,3,"8"]]}"#));
    let mut network = draft(places, rest);
    assert!(!saved(&network).contains("routes"));
    network.set_text(Spot::Route(RouteField::Cost, 1), "3".to_owned());
    network.change_tariff(tariff(["2", "", "", ""]), true).unwrap();
    assert_eq!(costs(&network), "8 16 3");
    assert_eq!(saved(&network).matches("\"cost\"").count(), 1);
    network.remove_place(0);
    network.name_place(3, "New");
    assert_eq!(network.positions().unwrap().points, [None, Some([4.0, 0.0]), Some([8.0, 0.0]), None]);
    saved(&network);
}

#[test]
fn prices_and_idle_places_mean_in_the_table_what_they_do_in_a_network() {
    let places = r#"[{"name": "C", "x": 3, "y": 4, "demand": 6, "shortage_cost": 4}, {"name": "Idle", "x": 1, "y": 1},
        {"name": "A", "x": 0, "y": 0, "supply": 10, "source_cost": 1, "surplus_cost": 0.5, "shortage_cost": 9},
        {"name": "D", "x": 0, "y": 2, "demand": 3, "shortage_cost": null}]"#;
    let routes = r#""tariff": {}, "routes": [{"from": "A", "to": "C"}, {"from": "A", "to": "D"}]"#;
    let answer = solved(&file(places, r#""tariff": {}"#));
    assert!(answer.ends_with(r#""cost":"36.5","plan":[[2,3,"3"]]}"#), "{answer}");
    assert_eq!(answer, solved(&file(places, routes)));
    assert_eq!(answer, solved(&saved(&draft(places, r#""tariff": {}"#))));
}

#[test]
fn a_listed_route_takes_the_tariff_only_if_it_has_no_cost() {
    let routes = r#""routes": [{"from": "A", "to": "C"}, {"from": "A", "to": "D"}, {"from": "B", "to": "D", "cost": 7},
        {"from": "C", "to": "B", "cost": null}]"#;
    let network = draft(PLANE, &format!(r#""tariff": {{"reach": 12}}, {routes}"#));
    assert_eq!(costs(&network), "5 M 7 M");
    saved(&network);
    let drawn = draft(PLANE, r#""routes": [{"from": "A", "to": "C", "cost": 1}]"#);
    assert_eq!((costs(&drawn).as_str(), drawn.positions().unwrap().points[0]), ("1", Some([3.0, 4.0])));
    saved(&drawn);
}

#[test]
fn a_hand_edit_outlives_saving_and_a_new_tariff() {
    let mut table = draft(PLANE, r#""tariff": {}"#);
    table.enter(Spot::Cost(Cell::new(0, 1)), "1/3".to_owned());
    table.enter(Spot::Cost(Cell::new(1, 0)), "M".to_owned());
    let mut back = json::read_one(&saved(&table)).unwrap().draft;
    for draft in [&mut table, &mut back] {
        draft.change_tariff(tariff(["2", "", "", "0"]), true).unwrap();
        assert_eq!(costs(draft), "10 1/3 M 38");
    }
    table.allow(Cell::new(1, 0));
    assert_eq!(costs(&table), "10 1/3 24 38");
    table.change_tariff(tariff(["", "", "13", ""]), false).unwrap();
    assert_eq!(costs(&table), "5 13 12 M");
    assert!(!saved(&table).contains("costs"));
}

#[test]
fn coordinates_move_with_their_lines() {
    let mut table = draft(PLANE, r#""tariff": {}"#);
    table.move_lines(Side::Source, 1..2, 0);
    table.remove(Side::Destination, 0..1);
    assert!(!saved(&table).contains("costs"));
    table.insert(Side::Source.line(1)).unwrap();
    assert_eq!(table.positions().unwrap().points, [Some([15.0, 4.0]), None, Some([0.0, 0.0]), Some([5.0, -12.0])]);
    saved(&table);
}

#[test]
fn bad_coordinates_and_tariffs_are_named() {
    let lima = |members: &str| {
        format!(
            r#"[{{"name": "Ica", "lat": -14, "lon": -75.7, "supply": 1}}, {{"name": "Lima", "demand": 1{members}}}]"#
        )
    };
    let good = r#", "lat": -12, "lon": -77"#;
    for (members, rest, words) in [
        (r#", "lat": -120, "lon": -77"#, r#""tariff": {}"#, "swapped"),
        (r#", "lat": -12, "lon": -277"#, r#""tariff": {}"#, "Lima: the longitude -277 is out of range"),
        (r#", "lat": -12"#, r#""tariff": {}"#, "Lima: the longitude is missing"),
        (r#", "x": 1, "y": 2"#, r#""tariff": {}"#, "the same kind"),
        ("", r#""tariff": {}"#, "Lima: it has no coordinates"),
        (good, r#""name": "No tariff""#, "add a “tariff”"),
        (good, r#""tariff": {"rte": 2}"#, "“rte” is no part of a tariff"),
        (good, r#""tariff": {"decimals": 2.5}"#, "cannot round to “2.5”"),
        (good, r#""tariff": {"reach": -1}"#, "“-1” cannot be the tariff's reach"),
    ] {
        let message = solved(&file(&lima(members), rest));
        assert!(message.contains(words), "{message}");
    }
}
