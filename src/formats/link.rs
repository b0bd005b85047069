//! Links. Both forms are a list of named values in the fragment, which browsers never send to a host.
//!
//! The readable form is `costs=4,2;3,8&supply=5,7&demand=6,6`. The compact form wraps that same text as
//! `z1.LENGTH.DATA`, where DATA is the base64url of its deflated bytes and their CRC-32. The length tells a cut link
//! from an altered one. A link with prices, bounds, coordinates, a network or an assignment starts with `z2`, which an
//! older page refuses.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode_str;

use super::fields::{BOUND_KEYS, CLOSED_KEY, PRICE_KEYS, axis_key};
use super::json::{AMOUNT_KEYS, ASSIGNMENT, NAME_KEYS, close, objective};
use crate::params::{Params, join, split};
use crate::problem::{
    Cell, CostList, Draft, Literal, NetworkBuilder, Objective, PlaceField, RouteField, ShapeFault, Side, Space, Spot,
    Tariff, TariffField,
};
use crate::setup::{SetupFault, Work, bad_value};

const VERSION: usize = 2;
/// Chat apps cut links at about this many characters.
pub(crate) const SAFE_LENGTH: usize = 2000;
/// The most that a link may inflate to. It is read on the page's own thread, so this is far below a file's limit.
pub(crate) const MAX_INFLATED_BYTES: usize = 2 << 20;
const BEST_COMPRESSION: u8 = 9;
pub(crate) static CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LinkFault {
    Cut,
    Altered,
    Newer,
    TooBig,
    Missing(&'static str),
    Shape(ShapeFault),
    Setup(SetupFault),
}

impl From<ShapeFault> for LinkFault {
    fn from(fault: ShapeFault) -> Self {
        Self::Shape(fault)
    }
}

impl From<SetupFault> for LinkFault {
    fn from(fault: SetupFault) -> Self {
        Self::Setup(fault)
    }
}

/// The compact form, without the `#`.
pub(crate) fn encode(params: &Params) -> Result<String, LinkFault> {
    let pair = |(key, value): (&String, &String)| format!("{key}={}", value.replace('%', "%25").replace('&', "%26"));
    let text = params.iter().map(pair).collect::<Vec<_>>().join("&");
    let mut newer_keys = PRICE_KEYS
        .map(|(_, key)| key)
        .into_iter()
        .chain(BOUND_KEYS.map(|(_, key)| key))
        .chain(["places", "kind", "lat", "x", CLOSED_KEY]);
    let version = if newer_keys.any(|key| params.contains_key(key)) { VERSION } else { 1 };
    if text.len() > MAX_INFLATED_BYTES { Err(LinkFault::TooBig) } else { Ok(wrap(version, text.as_bytes())) }
}

pub(super) fn wrap(version: usize, text: &[u8]) -> String {
    let mut bytes = miniz_oxide::deflate::compress_to_vec(text, BEST_COMPRESSION);
    bytes.extend(CHECKSUM.checksum(&bytes).to_le_bytes());
    let data = URL_SAFE_NO_PAD.encode(bytes);
    format!("z{version}.{}.{data}", data.len())
}

/// The values in a fragment of either form; none if it is empty.
pub(crate) fn decode(fragment: &str) -> Result<Params, LinkFault> {
    let unescape = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let fragment = fragment.trim().trim_start_matches('#');
    // With no bare `=`, even the separators were escaped.
    let mut text = if fragment.contains('=') { fragment.to_owned() } else { unescape(fragment) };
    if let Some(compact) = text.strip_prefix('z').filter(|rest| !rest.starts_with(|c: char| c.is_ascii_alphabetic())) {
        text = unwrap(compact)?;
    } else if !text.is_empty() && !text.contains('=') {
        return Err(LinkFault::Altered);
    }
    let mut params = Params::new();
    for (key, value) in text.split('&').filter_map(|pair| pair.split_once('=')) {
        params.insert(unescape(key), unescape(value));
    }
    Ok(params)
}

fn unwrap(compact: &str) -> Result<String, LinkFault> {
    let mut parts = compact.splitn(3, '.');
    let mut number = || {
        parts
            .next()
            .filter(|part| !part.is_empty())
            .ok_or(LinkFault::Cut)?
            .parse::<usize>()
            .map_err(|_| LinkFault::Altered)
    };
    match number()? {
        0 => return Err(LinkFault::Altered),
        1..=VERSION => {}
        _ => return Err(LinkFault::Newer),
    }
    let length = number()?;
    // A sentence's closing punctuation often travels with a link.
    let data = parts.next().unwrap_or_default().trim_end_matches(['.', ',', ')', '!', '?']);
    if data.len() < length || data.is_empty() {
        return Err(LinkFault::Cut);
    }
    let bytes = URL_SAFE_NO_PAD.decode(data).ok().filter(|_| data.len() == length).ok_or(LinkFault::Altered)?;
    let checked = bytes.split_last_chunk().filter(|(body, sum)| CHECKSUM.checksum(body).to_le_bytes() == **sum);
    let text =
        decompress_to_vec_with_limit(checked.ok_or(LinkFault::Altered)?.0, MAX_INFLATED_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { LinkFault::TooBig } else { LinkFault::Altered }
        })?;
    String::from_utf8(text).map_err(|_| LinkFault::Altered)
}

fn value(draft: &Draft, spot: Spot) -> String {
    let text = draft.text(spot);
    Literal::parse(&text).ok().and_then(|literal| literal.number()).map_or(text, |number| number.to_string())
}

fn rows(count: usize, row: &dyn Fn(usize) -> Vec<String>) -> String {
    (0..count).map(|index| join(row(index).into_iter())).collect::<Vec<_>>().join(";")
}

pub(crate) fn from_work(work: &Work) -> Params {
    let (draft, mut params) = (&work.draft, work.view());
    let mut add = |key: &str, value: String| drop(params.insert(key.to_owned(), value));
    let follows_tariff = draft.follows_tariff();
    if draft.is_network() {
        add_network(draft, follows_tariff, &mut add);
    } else {
        add_table(draft, follows_tariff, &mut add);
    }
    if let Some(positions) = draft.positions() {
        for (at, axis) in positions.space.axes().into_iter().enumerate() {
            let text = |place| positions.numbers(place).map(|point| point[at].to_string()).unwrap_or_default();
            add(axis_key(axis), join((0..draft.place_count()).map(text)));
        }
    }
    // With no routes, a tariff would imply them all.
    if let Some(tariff) = draft.tariff().filter(|_| follows_tariff || draft.route_count() > 0) {
        add("tariff", join(TariffField::ALL.into_iter().map(|field| tariff.text(field))));
    }
    let objective = if draft.objective == Objective::Max { "max" } else { "" };
    let closed = join(draft.closed().iter().map(usize::to_string));
    for (key, text) in
        [("name", draft.name.as_str()), ("credit", &draft.credit), ("objective", objective), (CLOSED_KEY, &closed)]
    {
        if !text.is_empty() {
            add(key, text.to_owned());
        }
    }
    params
}

fn add_table(draft: &Draft, follows_tariff: bool, add: &mut dyn FnMut(&str, String)) {
    let [height, width] = Side::BOTH.map(|side| draft.count(side));
    let matrix = |spot: &dyn Fn(Cell) -> Spot| {
        rows(height, &|row| (0..width).map(|column| value(draft, spot(Cell::new(row, column)))).collect())
    };
    if !follows_tariff || draft.is_assignment() {
        add("costs", matrix(&Spot::Cost));
    }
    for (field, key) in BOUND_KEYS.into_iter().filter(|&(field, _)| draft.has_route_field(field)) {
        add(key, matrix(&|cell| Spot::Route(field, draft.route(cell))));
    }
    if draft.is_assignment() {
        add("kind", ASSIGNMENT.to_owned());
    }
    for (side, key) in AMOUNT_KEYS.into_iter().filter(|_| !draft.is_assignment()) {
        add(key, join(draft.lines(side).map(|line| value(draft, Spot::Amount(line)))));
    }
    for (field, key) in PRICE_KEYS.into_iter().filter(|&(field, _)| draft.has_place_field(field)) {
        add(key, join(draft.lines(field.side()).map(|line| value(draft, Spot::Place(field, draft.place(line))))));
    }
    for (side, key) in NAME_KEYS {
        if draft.lines(side).any(|line| draft.text(Spot::Name(line)) != draft.own_default_name(line)) {
            add(key, join(draft.lines(side).map(|line| draft.text(Spot::Name(line)))));
        }
    }
}

/// A row has its names and then its figures, in the order of their fields, less the blanks that end it.
fn add_network(draft: &Draft, follows_tariff: bool, add: &mut dyn FnMut(&str, String)) {
    let row = |places: &[usize], spots: &[Spot]| {
        let names = places.iter().map(|&place| draft.place_name(place));
        let mut row: Vec<String> = names.chain(spots.iter().map(|&spot| value(draft, spot))).collect();
        while row.pop_if(|text| text.is_empty()).is_some() {}
        row
    };
    add("places", rows(draft.place_count(), &|at| row(&[at], &PlaceField::ALL.map(|field| Spot::Place(field, at)))));
    add(
        "routes",
        rows(if follows_tariff { 0 } else { draft.route_count() }, &|at| {
            row(&draft.ends(at), &RouteField::ALL.map(|field| Spot::Route(field, at)))
        }),
    );
}

pub(crate) fn to_work(params: &Params) -> Result<Work, LinkFault> {
    let mut draft = if params.contains_key("places") { network(params)? } else { table(params)? };
    let mut lists = Space::BOTH.into_iter().map(|space| (space, space.axes().map(|axis| params.get(axis_key(axis)))));
    if let Some((space, lists)) = lists.find(|(_, lists)| lists.iter().all(Option::is_some)) {
        draft.read_positions(space, lists.map(|list| list.map(|list| split(list).concat()).unwrap_or_default()))?;
    }
    match params.get("tariff").map(|texts| tariff(texts)).transpose()? {
        Some(tariff) if !draft.is_network() && !params.contains_key("costs") => draft.price_cells(tariff)?,
        tariff => draft = draft.with_tariff(tariff)?,
    }
    [draft.name, draft.credit] = ["name", "credit"].map(|key| params.get(key).cloned().unwrap_or_default());
    draft.objective = params.get("objective").map_or(Ok(Objective::Min), |text| objective(text))?;
    if let Some(closed) = params.get(CLOSED_KEY).filter(|closed| !closed.is_empty()) {
        close(&mut draft, &split(closed).concat())?;
    }
    Ok(Work::with_view(draft, params.clone())?)
}

/// The rate, the base, the reach and the decimals.
fn tariff(texts: &str) -> Result<Tariff, ShapeFault> {
    let mut tariff = Tariff::default();
    for (field, text) in TariffField::ALL.into_iter().zip(split(texts).concat()) {
        tariff.set(field, &text).map_err(ShapeFault::Tariff)?;
    }
    Ok(tariff)
}

fn required(params: &Params, key: &'static str) -> Result<Vec<Vec<String>>, LinkFault> {
    params.get(key).map(|value| split(value)).ok_or(LinkFault::Missing(key))
}

fn matrix(rows: Vec<Vec<String>>) -> Result<CostList, ShapeFault> {
    let mut values = CostList::default();
    for row in rows {
        row.iter().try_for_each(|value| values.push(value))?;
        values.end_row()?;
    }
    Ok(values)
}

fn table(params: &Params) -> Result<Draft, LinkFault> {
    let costs = || Ok::<_, LinkFault>(matrix(required(params, "costs")?)?);
    let mut draft = if params.contains_key("tariff") && !params.contains_key("costs") {
        Draft::without_costs(required(params, "supply")?.concat(), required(params, "demand")?.concat())?
    } else if params.get("kind").is_some_and(|kind| kind == ASSIGNMENT) && !params.contains_key("supply") {
        Draft::assignment(costs()?)?
    } else {
        Draft::new(costs()?, required(params, "supply")?.concat(), required(params, "demand")?.concat())?
    };
    for (side, key) in NAME_KEYS {
        if let Some(names) = params.get(key) {
            draft.set_names(side, split(names).concat())?;
        }
    }
    for (field, key) in PRICE_KEYS {
        if let Some(prices) = params.get(key) {
            draft.set_prices(field, &split(prices).concat())?;
        }
    }
    for (field, key) in BOUND_KEYS {
        if let Some(bounds) = params.get(key) {
            draft.set_bounds(field, matrix(split(bounds))?)?;
        }
    }
    Ok(draft)
}

fn network(params: &Params) -> Result<Draft, LinkFault> {
    let mut network = NetworkBuilder::new();
    let bad_row = |key: &str, row: &[String]| LinkFault::Setup(bad_value(key, &row.join(",")));
    for row in required(params, "places")? {
        let Some((name, figures)) = row.split_first().filter(|(_, figures)| figures.len() <= PlaceField::ALL.len())
        else {
            return Err(bad_row("places", &row));
        };
        let place = network.add_place(name)?;
        PlaceField::ALL.into_iter().zip(figures).try_for_each(|(field, text)| network.set_place(field, place, text))?;
    }
    for row in required(params, "routes")?.into_iter().filter(|row| *row != [""]) {
        let Some(([from, to], figures)) =
            row.split_first_chunk().filter(|(_, figures)| figures.len() <= RouteField::ALL.len())
        else {
            return Err(bad_row("routes", &row));
        };
        let route = network.add_named_route([from, to])?;
        RouteField::ALL.into_iter().zip(figures).try_for_each(|(field, text)| network.set_route(field, route, text))?;
    }
    Ok(network.finish()?)
}
