//! The words that owners put around their numbers, in English and Spanish.

use crate::problem::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Heads supplies or demands.
    Amount(Side),
    /// Heads the names of one side.
    Names(Side),
    /// Heads names that may be of either side.
    Node,
    Cost,
    /// Stands in for a cost where there is none.
    Distance,
    Profit,
    /// Heads the sums of a plan.
    Shipped,
    Total,
    Title,
    Objective,
    /// Adds nothing to the words beside it.
    Filler,
}

/// No label is longer, so a longer text is not looked at.
const LONGEST: usize = 96;

#[rustfmt::skip]
fn meaning(word: &[u8]) -> Option<Role> {
    Some(match word {
        b"supply" | b"supplies" | b"capacity" | b"capacities" | b"cap" | b"available" | b"availability" | b"avail"
        | b"stock" | b"inventory" | b"production" | b"output" | b"offer" | b"oferta" | b"ofertas" | b"capacidad"
        | b"capacidades" | b"disponible" | b"disponibles" | b"disponibilidad" | b"disponibilidades" | b"disp"
        | b"existencia" | b"existencias" | b"inventario" | b"produccion" | b"suministro" | b"suministros"
        | b"recursos" | b"ofertada" | b"ai" => Role::Amount(Side::Source),
        b"demand" | b"demands" | b"requirement" | b"requirements" | b"required" | b"req" | b"need" | b"needs"
        | b"needed" | b"order" | b"orders" | b"allocation" | b"demanda" | b"demandas" | b"demandada" | b"dem"
        | b"requerimiento" | b"requerimientos" | b"requerido" | b"requerida" | b"requeridas" | b"requisitos"
        | b"necesidad" | b"necesidades" | b"pedido" | b"pedidos" | b"consumo"
        | b"solicitada" | b"solicitado" | b"bj" | b"dj" => Role::Amount(Side::Destination),
        b"source" | b"sources" | b"src" | b"origin" | b"origins" | b"from" | b"plant" | b"plants" | b"factory"
        | b"factories" | b"supplier" | b"suppliers" | b"origen" | b"origenes" | b"desde" | b"fuente" | b"fuentes"
        | b"planta" | b"plantas" | b"fabrica" | b"fabricas" | b"proveedor" | b"proveedores" => Role::Names(Side::Source),
        b"destination" | b"destinations" | b"dest" | b"dst" | b"to" | b"sink" | b"target" | b"customer" | b"customers"
        | b"market" | b"markets" | b"store" | b"stores" | b"destino" | b"destinos" | b"hasta" | b"hacia" | b"cliente"
        | b"clientes" | b"mercado" | b"mercados" | b"tienda" | b"tiendas" => Role::Names(Side::Destination),
        b"warehouse" | b"warehouses" | b"depot" | b"depots" | b"city" | b"node" | b"site" | b"mill" | b"almacen"
        | b"almacenes" | b"bodega" | b"bodegas" | b"deposito" | b"depositos" | b"ciudad" | b"nodo" | b"centro"
        | b"molino" | b"silo" => Role::Node,
        b"cost" | b"costs" | b"price" | b"rate" | b"freight" | b"cij" | b"costo" | b"costos" | b"coste" | b"costes"
        | b"precio" | b"tarifa" | b"flete" => Role::Cost,
        b"distance" | b"miles" | b"km" | b"time" | b"distancia" | b"tiempo" => Role::Distance,
        b"profit" | b"profits" | b"revenue" | b"ganancia" | b"ganancias" | b"beneficio" | b"beneficios" | b"utilidad"
        | b"utilidades" | b"maximise" | b"maximize" | b"maximizar" | b"maximisation" | b"maximization"
        | b"maximizacion" => Role::Profit,
        b"shipped" | b"sent" | b"received" | b"delivered" | b"enviado" | b"enviada" | b"enviadas" | b"recibido"
        | b"recibida" | b"recibidas" | b"entregado" => Role::Shipped,
        b"total" | b"totals" | b"subtotal" | b"sum" | b"totales" | b"suma" => Role::Total,
        b"problem" | b"title" | b"problema" | b"titulo" => Role::Title,
        b"objective" | b"objetivo" => Role::Objective,
        b"unit" | b"units" | b"per" | b"of" | b"in" | b"max" | b"maximum" | b"min" | b"ton" | b"tons" | b"tonnes"
        | b"kg" | b"qty" | b"quantity" | b"amount" | b"daily" | b"weekly" | b"monthly" | b"annual" | b"name" | b"id"
        | b"grand" | b"shipping" | b"transport" |  b"si" | b"usd" | b"eur" | b"unidad"
        | b"unidades" | b"unitario" | b"unitaria" | b"por" | b"de" | b"del" | b"la" | b"en" | b"maxima" | b"minima"
        | b"tn" | b"toneladas" | b"cantidad" | b"diaria" | b"semanal" | b"mensual" | b"anual" | b"nombre" | b"envio"
        | b"transporte" | b"soles" => Role::Filler,
        _ => return None,
    })
}

/// The signs of a text with no accents, and full-width ones as ASCII.
pub(crate) fn unaccented(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|sign| !('\u{300}'..='\u{36f}').contains(sign)).map(|sign| match sign {
        '\0'..='¿' => sign,
        'á' | 'à' | 'â' | 'ã' | 'ä' | 'Á' | 'À' | 'Â' | 'Ã' | 'Ä' => 'a',
        'é' | 'è' | 'ê' | 'ë' | 'É' | 'È' | 'Ê' | 'Ë' => 'e',
        'í' | 'ì' | 'î' | 'ï' | 'Í' | 'Ì' | 'Î' | 'Ï' => 'i',
        'ó' | 'ò' | 'ô' | 'õ' | 'ö' | 'Ó' | 'Ò' | 'Ô' | 'Õ' | 'Ö' => 'o',
        'ú' | 'ù' | 'û' | 'ü' | 'Ú' | 'Ù' | 'Û' | 'Ü' => 'u',
        'ñ' | 'Ñ' => 'n',
        'ç' | 'Ç' => 'c',
        '！'..='～' => char::from((u32::from(sign) - 0xfee0) as u8),
        _ => sign,
    })
}

/// The text's words in lower case with no accents, less what stands in brackets. Returns their length.
fn fold(text: &str, folded: &mut [u8; LONGEST]) -> usize {
    let (mut length, mut bracketed, mut after_lower) = (0, false, false);
    // A capital inside a word starts another: "UnitCost".
    let signs = unaccented(text).flat_map(|sign| {
        let starts_word = std::mem::replace(&mut after_lower, sign.is_ascii_lowercase()) && sign.is_ascii_uppercase();
        starts_word.then_some(' ').into_iter().chain([sign])
    });
    for sign in signs.take(LONGEST) {
        bracketed = matches!(sign, '(' | '[') || (bracketed && !matches!(sign, ')' | ']'));
        folded[length] = match sign {
            _ if bracketed => b' ',
            'a'..='z' | 'A'..='Z' | '0'..='9' => (sign as u8).to_ascii_lowercase(),
            '\0'..='¿' | '\u{1d00}'..='\u{2fff}' => b' ',
            _ => b'?',
        };
        length += 1;
    }
    length
}

/// The weightiest role among the words, and whether the text says nothing else.
fn weigh(text: &str) -> Option<(Role, bool)> {
    if text.len() > LONGEST || text.starts_with('\'') {
        return None;
    }
    let weight = |role| match role {
        Role::Filler => 0,
        Role::Total | Role::Title | Role::Objective => 1,
        Role::Node => 2,
        Role::Names(_) => 3,
        Role::Distance => 4,
        Role::Shipped => 5,
        Role::Amount(_) => 6,
        Role::Cost | Role::Profit => 7,
    };
    let mut folded = [0; LONGEST];
    let length = fold(text, &mut folded);
    let (mut best, mut pure) = (Role::Filler, true);
    for word in folded[..length].split(|&byte| byte == b' ').filter(|word| !word.is_empty()) {
        match meaning(word) {
            // "Supply and demand" heads neither.
            Some(Role::Amount(side)) if best == Role::Amount(side.other()) => return None,
            Some(role) if weight(role) > weight(best) => best = role,
            Some(_) => {}
            // "Supply 2" is a name.
            None if word.len() < 3 && word.iter().any(u8::is_ascii_digit) => return None,
            None => pure = false,
        }
    }
    (best != Role::Filler).then_some((best, pure))
}

/// What a label means, if it is nothing but a label: "Total supply (t)", and not "Supply depot".
pub(super) fn role(text: &str) -> Option<Role> {
    weigh(text).filter(|(_, pure)| *pure).map(|(role, _)| role)
}

/// What a text that may be a label, or a name, would mean.
pub(super) fn hint(text: &str) -> Option<Role> {
    weigh(text).map(|(role, _)| role)
}

/// Whether any one word of the text has this role.
pub(super) fn mentions(text: &str, wanted: Role) -> bool {
    text.split(|sign: char| sign.is_whitespace() || sign == '/').any(|word| role(word) == Some(wanted))
}

pub(super) fn side(role: Option<Role>) -> Option<Side> {
    if let Some(Role::Amount(side)) = role { Some(side) } else { None }
}

fn is_word(word: &str, test: fn(&[u8]) -> bool) -> bool {
    let mut folded = [0; LONGEST];
    let length = fold(word, &mut folded);
    test(folded[..length].trim_ascii())
}

pub(super) fn is_filler(word: &str) -> bool {
    is_word(word, |word| meaning(word) == Some(Role::Filler))
}

/// Heads amounts, without saying of which side.
pub(super) fn is_quantity(word: &str) -> bool {
    is_word(word, |word| matches!(word, b"amount" | b"quantity" | b"qty" | b"units" | b"cantidad" | b"unidades"))
}

/// The signs between a plan's sums and its limits in a Solver model.
pub(super) fn is_relation(text: &str) -> bool {
    matches!(text, "=" | "<=" | ">=" | "<" | ">" | "≤" | "≥")
}

/// What a cell loses at its ends when it is read.
pub(super) fn is_padding(sign: char) -> bool {
    sign.is_whitespace() || matches!(sign, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
}

/// Whether a spreadsheet would run this text of a CSV file as a formula.
pub(super) fn could_run(text: &str) -> bool {
    text.trim_start_matches(is_padding).starts_with(['=', '+', '-', '@'])
}

/// Whether the reader would take this name for something else, unless an apostrophe stands before it.
pub(super) fn could_mislead(name: &str) -> bool {
    let is_label = matches!(role(name), Some(Role::Amount(_) | Role::Total | Role::Shipped));
    is_label || is_relation(name) || name.trim_matches(is_padding) != name || unguarded(name) != name
}

/// A name without the apostrophe that protected it. One that belongs to the name stays.
pub(super) fn unguarded(text: &str) -> &str {
    let name = text.trim_start_matches('\'');
    let guarded = name.len() < text.len() && (could_run(name) || could_mislead(name));
    if guarded { &text[1..] } else { text }
}
