//! Links. Both forms are a list of named values in the fragment, which browsers never send to a host.
//!
//! The readable form is `costs=4,2;3,8&supply=5,7&demand=6,6`. The compact form wraps that same text as
//! `z1.LENGTH.DATA`, where DATA is the base64url of its deflated bytes and their CRC-32. The length tells a cut link
//! from an altered one.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode_str;

use super::json::{AMOUNT_KEYS, NAME_KEYS, objective};
use crate::params::{Params, join, split};
use crate::problem::{CostList, Draft, Literal, Objective, ShapeFault, Side, Spot};
use crate::setup::{SetupFault, Work};

const VERSION: u32 = 1;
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
    if text.len() > MAX_INFLATED_BYTES { Err(LinkFault::TooBig) } else { Ok(wrap(text.as_bytes())) }
}

pub(super) fn wrap(text: &[u8]) -> String {
    let mut bytes = miniz_oxide::deflate::compress_to_vec(text, BEST_COMPRESSION);
    bytes.extend(CHECKSUM.checksum(&bytes).to_le_bytes());
    let data = URL_SAFE_NO_PAD.encode(bytes);
    format!("z{VERSION}.{}.{data}", data.len())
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
    match number()?.cmp(&(VERSION as usize)) {
        std::cmp::Ordering::Greater => return Err(LinkFault::Newer),
        std::cmp::Ordering::Less => return Err(LinkFault::Altered),
        std::cmp::Ordering::Equal => {}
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

pub(crate) fn from_work(work: &Work) -> Params {
    let draft = &work.draft;
    let value = |spot| {
        let text = draft.text(spot);
        Literal::parse(&text).ok().and_then(|literal| literal.number()).map_or(text, |number| number.to_string())
    };
    let mut params = work.view();
    let mut add = |key: &str, value: String| params.insert(key.to_owned(), value);
    let columns = 0..draft.count(Side::Destination);
    let rows = draft.lines(Side::Source).map(|row| join(columns.clone().map(|j| value(Spot::Cost(row.cell(j))))));
    add("costs", rows.collect::<Vec<_>>().join(";"));
    for (side, key) in AMOUNT_KEYS {
        add(key, join(draft.lines(side).map(|line| value(Spot::Amount(line)))));
    }
    for (side, key) in NAME_KEYS {
        if draft.lines(side).any(|line| draft.text(Spot::Name(line)) != Draft::default_name(line)) {
            add(key, join(draft.lines(side).map(|line| draft.text(Spot::Name(line)))));
        }
    }
    let objective = if draft.objective == Objective::Max { "max" } else { "" };
    for (key, text) in [("name", draft.name.as_str()), ("credit", &draft.credit), ("objective", objective)] {
        if !text.is_empty() {
            add(key, text.to_owned());
        }
    }
    params
}

pub(crate) fn to_work(params: &Params) -> Result<Work, LinkFault> {
    let required = |key: &'static str| params.get(key).map(|value| split(value)).ok_or(LinkFault::Missing(key));
    let mut costs = CostList::default();
    for row in required("costs")? {
        row.iter().try_for_each(|cost| costs.push(cost))?;
        costs.end_row()?;
    }
    let mut draft = Draft::new(costs, required("supply")?.concat(), required("demand")?.concat())?;
    for (side, key) in NAME_KEYS {
        if let Some(names) = params.get(key) {
            draft.set_names(side, split(names).concat())?;
        }
    }
    [draft.name, draft.credit] = ["name", "credit"].map(|key| params.get(key).cloned().unwrap_or_default());
    draft.objective = params.get("objective").map_or(Ok(Objective::Min), |text| objective(text))?;
    Ok(Work::with_view(draft, params.clone())?)
}
