//! Writes the problem file. One that needs nothing of version 2 says version 1, so that older pages still open it.

use super::{AMOUNT_KEYS, ASSIGNMENT, NAME_KEYS, VERSION, scenarios};
use crate::formats::fields::{BOUND_KEYS, CLOSED_KEY, PLACE_KEYS, PRICE_KEYS, ROUTE_KEYS, TARIFF_KEYS, axis_key};
use crate::params::Params;
use crate::problem::{Cell, Draft, Literal, NumberFault, Objective, PlaceField, RouteField, Side, Spot};
use crate::setup::Work;

pub(super) fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

pub(super) fn view_object(view: &Params) -> String {
    serde_json::to_string(view).unwrap_or_default()
}

/// A JSON number where that is exact, and a string for a fraction or for text that is no number.
fn value(draft: &Draft, spot: Spot) -> String {
    let text = draft.text(spot);
    if is_shortest_decimal(&text) {
        return text;
    }
    let may_be_null = match spot {
        Spot::Place(field, _) => field == PlaceField::Throughput || field == PlaceField::leftover(field.side()),
        _ => matches!(spot, Spot::Cost(_) | Spot::Route(..)),
    };
    let is_bound = matches!(spot, Spot::Route(field, _) if field != RouteField::Cost);
    match Literal::parse(&text).map(|literal| literal.number().map(|number| number.to_string())) {
        Ok(None) if may_be_null => "null".to_owned(),
        Err(NumberFault::Empty) if is_bound => "null".to_owned(),
        Ok(Some(number)) if !number.contains('/') => number,
        _ => quoted(&text),
    }
}

/// Whether the text is a number in range as [`value`] would write it, which nearly every cell of a large table is.
fn is_shortest_decimal(text: &str) -> bool {
    const LONGEST: usize = 30;
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, decimals) = unsigned.split_once('.').map_or((unsigned, None), |(whole, rest)| (whole, Some(rest)));
    let are_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let has_spare_zero = whole.len() > 1 && whole.starts_with('0') || text == "-0";
    let ends_well = decimals.is_none_or(|decimals| are_digits(decimals) && !decimals.ends_with('0'));
    text.len() <= LONGEST && are_digits(whole) && !has_spare_zero && ends_well
}

fn list(count: usize, item: &dyn Fn(usize) -> String) -> String {
    let mut list = "[".to_owned();
    (0..count).for_each(|index| list.extend([if index == 0 { "" } else { ", " }, &item(index)]));
    list + "]"
}

struct Object<'a>(&'a mut dyn FnMut(&str));

impl Object<'_> {
    fn put(&mut self, texts: &[&str]) {
        texts.iter().for_each(|text| (self.0)(text));
    }

    fn add(&mut self, key: &str, value: &str) {
        self.put(&[",\n  \"", key, "\": ", value]);
    }

    /// A list with a line for each item.
    fn add_lines(&mut self, key: &str, count: usize, item: &dyn Fn(usize) -> String) {
        self.add(key, "[");
        for index in 0..count {
            self.put(&[if index == 0 { "\n    " } else { ",\n    " }, &item(index)]);
        }
        self.put(&["\n  ]"]);
    }

    fn add_matrix(&mut self, key: &str, draft: &Draft, spot: &dyn Fn(Cell) -> Spot) {
        let [rows, columns] = Side::BOTH.map(|side| draft.count(side));
        self.add_lines(key, rows, &|row| list(columns, &|column| value(draft, spot(Cell::new(row, column)))));
    }
}

pub(crate) fn write(work: &Work) -> String {
    let mut file = String::new();
    write_to(work, &mut |text| file += text);
    file
}

/// Hands the file over a line or less at a time.
pub(crate) fn write_to(work: &Work, take: &mut dyn FnMut(&str)) {
    let draft = &work.draft;
    let version =
        if draft.is_plain() && draft.positions().is_none() && draft.scenarios.is_empty() { 1 } else { VERSION };
    let mut object = Object(take);
    object.put(&[&format!("{{\n  \"version\": {version}")]);
    object.add("name", &quoted(&draft.name));
    if !draft.credit.is_empty() {
        object.add("credit", &quoted(&draft.credit));
    }
    if draft.is_assignment() {
        object.add("kind", &quoted(ASSIGNMENT));
    }
    object.add("objective", if draft.objective == Objective::Max { "\"max\"" } else { "\"min\"" });
    let view = view_object(&work.view());
    let list_of_places = draft.as_list_of_places();
    // With no routes, a tariff would imply them all.
    if draft.route_count() > 0 || list_of_places.is_some() {
        add_tariff(&mut object, draft);
    }
    if let Some(order) = &list_of_places {
        object.add("view", &view);
        add_places(&mut object, draft, &|index| order[index]);
    } else if draft.is_network() {
        object.add("view", &view);
        add_places(&mut object, draft, &|place| place);
        add_routes(&mut object, draft);
    } else {
        add_margins(&mut object, draft);
        add_coordinates(&mut object, draft);
        object.add("view", &view);
        object.add_matrix("costs", draft, &Spot::Cost);
        for (field, key) in BOUND_KEYS.into_iter().filter(|&(field, _)| draft.has_route_field(field)) {
            object.add_matrix(key, draft, &|cell| Spot::Route(field, draft.route(cell)));
        }
    }
    if !draft.closed().is_empty() {
        let is_closed =
            |&listed: &usize| draft.is_closed(list_of_places.as_ref().map_or(listed, |order| order[listed]));
        let closed: Vec<usize> = (0..draft.place_count()).filter(is_closed).collect();
        object.add(CLOSED_KEY, &list(closed.len(), &|at| closed[at].to_string()));
    }
    if !draft.scenarios.is_empty() {
        let base = scenarios::text_alone(draft);
        object
            .add_lines(scenarios::KEY, draft.scenarios.len(), &|at| scenarios::write_one(&draft.scenarios[at], &base));
    }
    object.put(&["\n}"]);
}

fn add_margins(object: &mut Object, draft: &Draft) {
    for (side, key) in NAME_KEYS {
        object.add(key, &list(draft.count(side), &|index| quoted(&draft.text(Spot::Name(side.line(index))))));
    }
    for (side, key) in AMOUNT_KEYS.into_iter().filter(|_| !draft.is_assignment()) {
        object.add(key, &list(draft.count(side), &|index| value(draft, Spot::Amount(side.line(index)))));
    }
    for (field, key) in PRICE_KEYS.into_iter().filter(|&(field, _)| draft.has_place_field(field)) {
        let price = |index| value(draft, Spot::Place(field, draft.place(field.side().line(index))));
        object.add(key, &list(draft.count(field.side()), &price));
    }
}

fn add_tariff(object: &mut Object, draft: &Draft) {
    let Some(tariff) = draft.tariff() else { return };
    let texts = TARIFF_KEYS.map(|(field, key)| match tariff.text(field) {
        text if text.is_empty() => format!("\"{key}\": null"),
        text if text.contains('/') => format!("\"{key}\": \"{text}\""),
        text => format!("\"{key}\": {text}"),
    });
    object.add("tariff", &format!("{{{}}}", texts.join(", ")));
}

fn add_coordinates(object: &mut Object, draft: &Draft) {
    let Some(positions) = draft.positions() else { return };
    for axis in positions.space.written_order() {
        let text = |place| positions.numbers(place).map_or("null".to_owned(), |point| point[axis].to_string());
        object.add(axis_key(positions.space.axes()[axis]), &list(draft.place_count(), &text));
    }
}

fn member(draft: &Draft, key: &str, spot: Option<Spot>) -> String {
    let filled = spot.filter(|&spot| !draft.text(spot).trim().is_empty());
    filled.map(|spot| format!(", \"{key}\": {}", value(draft, spot))).unwrap_or_default()
}

fn add_places(object: &mut Object, draft: &Draft, place_at: &dyn Fn(usize) -> usize) {
    object.add_lines("places", draft.place_count(), &|index| {
        let (place, mut members) = (place_at(index), String::new());
        if let Some((space, point)) = draft.positions().and_then(|all| Some((all.space, all.numbers(place)?))) {
            for axis in space.written_order() {
                members += &format!(", \"{}\": {}", axis_key(space.axes()[axis]), point[axis]);
            }
        }
        members.extend(PLACE_KEYS.map(|(field, key)| member(draft, key, draft.figure_spot(field, place))));
        format!("{{\"name\": {}{members}}}", quoted(&draft.place_name(place)))
    });
}

/// A cost that is the tariff's is left out, and so goes on following it.
fn add_routes(object: &mut Object, draft: &Draft) {
    let own_costs = draft.own_costs();
    object.add_lines("routes", draft.route_count(), &|route| {
        let [from, to] = draft.ends(route).map(|place| quoted(&draft.place_name(place)));
        let spot = |field| (field != RouteField::Cost || own_costs[route]).then_some(Spot::Route(field, route));
        let figures = ROUTE_KEYS.map(|(field, key)| member(draft, key, spot(field))).concat();
        format!("{{\"from\": {from}, \"to\": {to}{figures}}}")
    });
}
