//! What the headings of a list of places mean.

use crate::formats::labels::{self, Bound, Figure};
use crate::formats::numeral::Kind;
use crate::formats::sheet::{Field, Row};
use crate::formats::vocabulary::meaning;
use crate::formats::words::{self, Role};
use crate::problem::{Axis, TariffField};

fn has_word(text: &str, wanted: &[&str]) -> bool {
    words::folded(text).iter().any(|word| wanted.contains(&&**word))
}

/// The axis, and whether the heading could as well be a destination's name, as X and Norte often are.
pub(super) fn axis(heading: Field) -> Option<(Axis, bool)> {
    if !matches!(heading.kind, Kind::Word | Kind::Mark) {
        return None;
    }
    let words = words::folded(heading.text);
    let named = |word: &String| match &**word {
        "lat" | "latitude" | "latitud" | "latitudes" | "lintang" | "широта" => Some(Axis::Latitude),
        "lon" | "lng" | "long" | "longitude" | "longitud" | "longitudes" | "bujur" | "долгота" => {
            Some(Axis::Longitude)
        }
        "x" | "este" | "east" | "easting" => Some(Axis::X),
        "y" | "norte" | "north" | "northing" => Some(Axis::Y),
        _ => None,
    };
    let says_coordinate = |word: &String| word.starts_with("coord") || matches!(&**word, "utm" | "pos" | "position");
    let is_aside = |word: &String| {
        matches!(&**word, "deg" | "degrees" | "grados" | "decimal" | "dd" | "gps" | "geo" | "wgs84" | "km" | "m")
            || matches!(meaning(word), Some(Role::Filler | Role::Node | Role::Names(_)))
    };
    let mut axes = words.iter().filter_map(named);
    let axis = axes.next().filter(|_| axes.next().is_none())?;
    let is_plane = matches!(axis, Axis::X | Axis::Y);
    let is_sure = !is_plane || words.iter().any(|word| says_coordinate(word) || word.ends_with("ing"));
    words
        .iter()
        .all(|word| named(word).is_some() || says_coordinate(word) || is_aside(word))
        .then_some((axis, !is_sure))
}

/// Whether it heads cells such as `-12.05, -77.04`.
pub(super) fn is_both(text: &str) -> bool {
    let words = words::folded(text).concat();
    let is_pair = ["latitude", "latitud", "lat"].iter().find_map(|start| words.strip_prefix(start));
    is_pair.is_some_and(|rest| rest.starts_with("lon") || rest == "lng")
        || matches!(words.trim_end_matches("gps"), "coordinates" | "coordenadas" | "coords")
        || words == "gps"
}

/// How surely a heading is that of the names, from 0 for not at all.
pub(super) fn names_rank(text: &str) -> u8 {
    match () {
        () if is_type(text) || figure(text).is_some() => 0,
        () if has_word(text, &["name", "nombre", "nome", "nom", "nama", "place", "lugar"]) => 4,
        () if is_code(text) => 1,
        () if matches!(words::hint(text), Some(Role::Names(_))) => 3,
        () if labels::heads_places(text) => 2,
        () => 0,
    }
}

pub(super) fn is_type(text: &str) -> bool {
    has_word(text, &["type", "kind", "role", "category", "class", "tipo", "rol", "categoria", "clase"])
}

/// Whether the numbers below it only identify a place.
#[rustfmt::skip]
pub(super) fn is_code(text: &str) -> bool {
    matches!(&*text.to_lowercase(), "#" | "n" | "no" | "no." | "n°" | "nº" | "n.º" | "nro" | "nro." | "item")
        || has_word(text, &["id", "code", "codigo", "cod", "zip", "postal", "postcode", "ubigeo", "ruc", "phone",
            "telefono", "index", "indice", "date", "fecha"])
}

pub(super) fn figure(text: &str) -> Option<Figure> {
    let is_other = is_code(text) || is_type(text) || labels::bound(text) == Some(Bound::Minimum);
    let is_amount =
        has_word(text, &["volume", "volumen", "tonnes", "tons", "toneladas", "amount", "quantity", "cantidad"])
            && words::hint(text).is_none();
    labels::place_figure(text).or(is_amount.then_some(Figure::Net)).filter(|_| !is_other)
}

/// The part of a tariff that a caption names, if it says nothing else: "Rate per km", and not "Rate per mile".
pub(super) fn term(text: &str) -> Option<TariffField> {
    let words = words::folded(text);
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&&**word));
    let is_known = |word: &String| {
        matches!(&**word, "tariff" | "base" | "reach" | "alcance" | "decimals" | "decimales" | "t" | "kilometro")
            || matches!(meaning(word), Some(Role::Filler | Role::Cost))
            || matches!(&**word, "km" | "kilometre" | "kilometer" | "distance" | "distancia")
    };
    let is_of_distance = has(&["km", "kilometre", "kilometer", "kilometro", "distance", "distancia"]);
    let is_in_miles = ["mile", "milla", "/mi", "(mi"].iter().any(|unit| text.to_lowercase().contains(unit));
    match labels::bound(text) {
        _ if is_in_miles || !words.iter().all(is_known) => None,
        Some(Bound::Maximum) if is_of_distance || has(&["reach", "alcance"]) => Some(TariffField::Reach),
        Some(_) => None,
        None if has(&["reach", "alcance"]) => Some(TariffField::Reach),
        None if has(&["decimals", "decimales"]) => Some(TariffField::Decimals),
        None if has(&["base"]) => Some(TariffField::Base),
        None if has(&["rate", "tariff", "tarifa"]) => Some(TariffField::Rate),
        None => (is_of_distance && words::hint(text) == Some(Role::Cost)).then_some(TariffField::Rate),
    }
}

/// A line such as "Year, 2024" or "Total demand, 900", which cannot change the problem.
pub(super) fn is_note(row: Row) -> bool {
    let caption = row.first().text;
    let is_harmless = has_word(caption, &["year", "ano", "date", "fecha", "version", "page", "pagina"])
        || row.first().role() == Some(Role::Title);
    row.states_total() || row.len() == 2 && is_harmless
}
