//! The headings of what a problem may hold beyond its costs and amounts: bounds, prices, throughputs and net amounts.

use super::units::is_unit;
use super::vocabulary::{is_quantity, meaning};
use super::words::{self, Role};
use crate::problem::{PlaceField, RouteField, Side};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bound {
    /// The most on a route, or else a supply.
    Capacity,
    Maximum,
    Minimum,
}

/// What a column of a list of places holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Figure {
    Place(PlaceField),
    /// Supplies and demands together, if its signs tell them apart.
    Net,
}

impl Bound {
    pub(super) fn field(self) -> RouteField {
        if self == Self::Minimum { RouteField::Minimum } else { RouteField::Capacity }
    }
}

fn split(text: &str) -> Vec<String> {
    let text = words::unaccented(text).collect::<String>().to_lowercase();
    text.split(|sign: char| !sign.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

#[rustfmt::skip]
fn bound_word(word: &str) -> Option<Bound> {
    match word {
        "cap" | "kapasitas" | "пропускная" => Some(Bound::Capacity),
        _ if word.starts_with("capaci") => Some(Bound::Capacity),
        "max" | "maximum" | "maximums" | "maximo" | "maxima" | "maximos" | "maximas" | "maximal" | "maximale"
        | "maksimum" | "maksimal" | "limit" | "limits" | "limite" | "limites" | "tope" | "topes" | "cota" | "cotas"
        | "upper" | "ub" | "bound" | "bounds" | "borne" | "batas" | "макс" | "максимум" | "лимит" => Some(Bound::Maximum),
        "min" | "minimum" | "minimums" | "minimo" | "minima" | "minimos" | "minimas" | "minimal" | "minimale"
        | "lower" | "lb" | "мин" | "минимум" => Some(Bound::Minimum),
        _ => None,
    }
}

fn is_lower(word: &str) -> bool {
    matches!(word, "inferior" | "inferiores" | "inferieure" | "bawah" | "нижний")
}

#[rustfmt::skip]
fn is_route_word(word: &str) -> bool {
    matches!(word, "route" | "routes" | "arc" | "arcs" | "lane" | "lanes" | "link" | "edge" | "flow" | "flows"
        | "shipment" | "shipments" | "ruta" | "rutas" | "arco" | "arcos" | "tramo" | "flujo" | "envio" | "envios"
        | "rota" | "rotas" | "fluxo" | "trajet" | "flux" | "rute" | "маршрута" | "маршрутов")
}

/// Whether a word changes nothing in a heading.
#[rustfmt::skip]
fn is_idle(word: &str) -> bool {
    meaning(word) == Some(Role::Filler) || is_unit(word) || is_quantity(word)
        || matches!(word, "the" | "on" | "at" | "for" | "each" | "table" | "day" | "week" | "month" | "year" | "el"
            | "las" | "los" | "cada" | "tabla" | "dia" | "semana" | "mes" | "ano" | "na" | "no" | "a" | "di"
            | "superior" | "superiores" | "superieure" | "atas" | "верхний" | "способность" | "на")
}

/// A unit that measures no goods.
#[rustfmt::skip]
fn is_other_measure(word: &str) -> bool {
    matches!(word, "km" | "kms" | "км" | "mi" | "miles" | "millas" | "h" | "hr" | "hrs" | "hours" | "horas" | "mins"
        | "usd" | "eur" | "soles" | "руб")
}

/// A minimum goes before a capacity, as in "Minimum capacity". `lb` after another word is a unit.
fn strongest(words: &[String]) -> Option<Bound> {
    let bounds = || words.iter().enumerate().filter(|&(at, word)| at == 0 || word != "lb");
    let has = |bound: Bound| bounds().any(|(_, word)| bound_word(word) == Some(bound));
    let bound = [Bound::Minimum, Bound::Capacity, Bound::Maximum].into_iter().find(|&bound| has(bound))?;
    Some(if words.iter().any(|word| is_lower(word)) { Bound::Minimum } else { bound })
}

/// The bound that a text speaks of, whatever else it says.
pub(super) fn bound(text: &str) -> Option<Bound> {
    let words = split(text);
    // Solver writes a "Limits Report".
    let is_report = words.iter().any(|word| matches!(&**word, "report" | "informe" | "relatorio" | "rapport"));
    strongest(&words).filter(|_| !is_report)
}

pub(super) fn says_bound(text: &str) -> bool {
    bound(text).is_some()
}

/// The bound that a heading names, if it says nothing else: "Max flow (t)", and not "Max speed".
pub(super) fn plain_bound(text: &str) -> Option<Bound> {
    let (words, all) = (words::folded(text), split(text));
    // Brackets may hold the bound, as in "Flow (max)", or only a unit, as in "Flow (t/min)".
    let is_of_goods =
        |word: &String| is_route_word(word) || is_quantity(word) || bound_word(word) == Some(Bound::Capacity);
    let in_brackets = strongest(&all).filter(|_| words.iter().any(is_of_goods) && !text.contains('/'));
    let bound = in_brackets.or_else(|| strongest(&words)).filter(|_| !all.iter().any(|word| is_other_measure(word)))?;
    let fits = |word: &String| bound_word(word).is_some() || is_lower(word) || is_route_word(word) || is_idle(word);
    let is_of_routes = bound == Bound::Capacity && words.iter().any(|word| is_route_word(word));
    (!words.is_empty() && words.iter().all(fits)).then_some(if is_of_routes { Bound::Maximum } else { bound })
}

/// [`plain_bound`] above a grid, where "Max" or "Min" alone may as well be the objective.
pub(super) fn grid_bound(text: &str) -> Option<Bound> {
    let bound = plain_bound(text)?;
    (!matches!(&split(text)[..], [word] if matches!(&**word, "max" | "min" | "макс" | "мин"))).then_some(bound)
}

/// The words that stand for a missing bound.
pub(super) fn is_no_limit(text: &str) -> bool {
    let text = split(text).join(" ");
    matches!(&*text, "no limit" | "unlimited" | "sin limite" | "ilimitado" | "ilimitada" | "sem limite" | "illimite")
}

#[rustfmt::skip]
fn price_word(word: &str) -> Option<PlaceField> {
    Some(match word {
        "surplus" | "excess" | "leftover" | "unused" | "storage" | "holding" | "excedente" | "excedentes" | "sobrante"
        | "sobrantes" | "almacenamiento" | "almacenaje" | "armazenagem" | "excedent" | "stockage" | "kelebihan"
        | "penyimpanan" | "излишка" | "излишков" | "хранения" => PlaceField::SurplusCost,
        "shortage" | "shortfall" | "unmet" | "deficit" | "faltante" | "faltantes" | "escasez" | "insatisfecha" | "falta"
        | "escassez" | "penurie" | "rupture" | "kekurangan" | "дефицита" | "дефицит"
        | "недопоставки" => PlaceField::ShortageCost,
        "source" | "origin" | "production" | "origen" | "produccion" | "origem" | "producao" | "origine" | "produksi"
        | "производства" => PlaceField::SourceCost,
        _ => return None,
    })
}

/// The price that a heading names, if it says nothing else: "Shortage penalty", and not "Fixed production cost".
pub(super) fn price(text: &str) -> Option<PlaceField> {
    let words = words::folded(text);
    let is_cost = |word: &String| {
        meaning(word) == Some(Role::Cost) && !matches!(&**word, "rate" | "price" | "precio" | "preco" | "prix")
            || matches!(&**word, "penalty" | "penalizacion" | "penalidad" | "multa" | "penalite" | "denda" | "штраф")
    };
    let field = words.iter().find_map(|word| price_word(word))?;
    let is_amount = |word: &String| meaning(word) == Some(Role::Amount(field.side()));
    let fits = |word: &String| price_word(word) == Some(field) || is_cost(word) || is_amount(word) || is_idle(word);
    (words.iter().any(is_cost) && words.iter().all(fits)).then_some(field)
}

#[rustfmt::skip]
pub(super) fn is_throughput(text: &str) -> bool {
    let words = words::folded(text);
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&&**word));
    let is_limit = matches!(strongest(&words), Some(Bound::Capacity | Bound::Maximum));
    let is_other = matches!(words::hint(text), Some(Role::Cost | Role::Profit | Role::Distance))
        || strongest(&words) == Some(Bound::Minimum);
    !is_other && (has(&["throughput", "пропускная"]) || is_limit && has(&["paso", "transbordo", "transshipment",
        "handling", "transit", "transito", "passagem", "transbordement"]))
}

#[rustfmt::skip]
fn is_net(text: &str) -> bool {
    let words = words::folded(text);
    let has = |side: Side| words.iter().any(|word| meaning(word) == Some(Role::Amount(side)));
    let says_net = |word: &String| matches!(&**word, "net" | "balance" | "b" | "bi" | "neto" | "neta" | "saldo"
        | "liquido" | "liquida" | "solde" | "nette" | "bersih" | "баланс");
    let fits = |word: &String| says_net(word) || is_route_word(word) || is_idle(word);
    Side::BOTH.into_iter().all(has) || words::is_quantity(text) || words.iter().any(says_net) && words.iter().all(fits)
}

pub(super) fn place_figure(text: &str) -> Option<Figure> {
    let field = price(text).or_else(|| is_throughput(text).then_some(PlaceField::Throughput));
    let field = field.or_else(|| words::side(words::hint(text)).map(PlaceField::amount));
    field.map(Figure::Place).or_else(|| is_net(text).then_some(Figure::Net))
}

#[rustfmt::skip]
pub(super) fn heads_places(text: &str) -> bool {
    matches!(words::hint(text), Some(Role::Names(_) | Role::Node))
        || split(text).iter().any(|word| matches!(&**word, "place" | "name" | "id" | "location" | "hub" | "lugar"
            | "nombre" | "local" | "nome" | "lieu" | "nom" | "tempat" | "nama" | "пункт" | "узел"))
}

/// The line with which Flete's own files say that their lists are a network, whatever their shape.
pub(super) fn states_network(key: &str, value: &str) -> bool {
    matches!(&*key.to_lowercase(), "model" | "modelo") && matches!(&*value.to_lowercase(), "network" | "red")
}
