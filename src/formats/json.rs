//! The problem file, which is also how work is stored. Numbers are read from their text, never through a float.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use crate::params::Params;
use crate::problem::{CostList, Draft, Literal, MAX_LINES, Objective, ShapeFault, Side, Spot};
use crate::setup::{SetupFault, Work, bad_value};

pub(crate) const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum JsonFault {
    Syntax { line: usize, column: usize },
    CutShort { line: usize },
    NotAProblem,
    NewerVersion(String),
    Missing(String),
    NotAList(String),
    Shape(ShapeFault),
    Setup(SetupFault),
    InSet { index: usize, count: usize, fault: Box<JsonFault> },
}

impl From<ShapeFault> for JsonFault {
    fn from(fault: ShapeFault) -> Self {
        Self::Shape(fault)
    }
}

impl From<SetupFault> for JsonFault {
    fn from(fault: SetupFault) -> Self {
        Self::Setup(fault)
    }
}

/// One problem, or a set of them. A bad cell is no fault here: it stays in the draft, as it was written.
pub(crate) fn read(text: &str) -> Result<Vec<Work>, JsonFault> {
    Ok(read_items(text)?.into_iter().map(|item| item.work).collect())
}

/// One problem of a file.
pub(super) struct Item {
    pub(super) work: Work,
    /// Whether it has a `view`, as all that the page saves does.
    pub(super) is_saved_work: bool,
}

pub(super) fn read_items(text: &str) -> Result<Vec<Item>, JsonFault> {
    if !text.trim_start().starts_with('[') {
        return Ok(vec![read_item(text)?]);
    }
    let mut items = Vec::new();
    each_item(serde_json::from_str(text).map_err(syntax)?, "", |item| {
        items.push(item);
        if item.get().starts_with('{') { Ok(()) } else { Err(JsonFault::NotAProblem) }
    })?;
    if items.is_empty() {
        return Err(JsonFault::NotAProblem);
    }
    let in_set = |index, fault| JsonFault::InSet { index, count: items.len(), fault: Box::new(fault) };
    items.iter().enumerate().map(|(index, item)| read_item(item.get()).map_err(|fault| in_set(index, fault))).collect()
}

fn syntax(error: serde_json::Error) -> JsonFault {
    match error.classify() {
        serde_json::error::Category::Data => JsonFault::NotAProblem,
        serde_json::error::Category::Eof => JsonFault::CutShort { line: error.line() },
        _ => JsonFault::Syntax { line: error.line(), column: error.column() },
    }
}

type Fields<'a> = BTreeMap<String, &'a RawValue>;

pub(crate) fn read_one(text: &str) -> Result<Work, JsonFault> {
    Ok(read_item(text)?.work)
}

fn read_item(text: &str) -> Result<Item, JsonFault> {
    let fields: Fields = serde_json::from_str(text).map_err(syntax)?;
    let field = |key: &str| fields.get(key).copied().filter(|value| value.get() != "null");
    let required = |key: &str| field(key).ok_or_else(|| JsonFault::Missing(key.to_owned()));
    if let Some(version) = field("version").map(scalar) {
        match Literal::parse_amount(&version) {
            Ok(number) if number > i64::from(VERSION).into() => return Err(JsonFault::NewerVersion(version.into())),
            Ok(number) if number == i64::from(VERSION).into() => {}
            _ => return Err(bad_value("version", &version).into()),
        }
    }
    let matrix = required("costs")?;
    let (supply, demand) = (texts(required("supply")?, "supply")?, texts(required("demand")?, "demand")?);
    Draft::check_size(supply.len(), demand.len())?;
    let mut costs = CostList::default();
    costs.reserve((supply.len() * demand.len()).min(text.len()));
    each_item(matrix, "costs", |row| {
        each_item(row, "costs", |cost| {
            Ok(if cost.get() == "null" { costs.push("M") } else { costs.push(&scalar(cost)) }?)
        })?;
        Ok(costs.end_row()?)
    })?;
    let mut draft = Draft::new(costs, supply, demand)?;
    for (side, key) in NAME_KEYS {
        if let Some(names) = field(key) {
            draft.set_names(side, texts(names, key)?)?;
        }
    }
    [draft.name, draft.credit] = ["name", "credit"].map(|key| field(key).map(scalar).unwrap_or_default().into_owned());
    draft.objective = field("objective").map_or(Ok(Objective::Min), |value| objective(&scalar(value)))?;
    // Other programs' files may use this key for something that is no object.
    let view = field("view").filter(|view| view.get().starts_with('{'));
    let values: Fields = view.map_or(Ok(Fields::new()), |view| serde_json::from_str(view.get())).map_err(syntax)?;
    let params: Params = values.into_iter().map(|(key, value)| (key, scalar(value).into_owned())).collect();
    Ok(Item { work: Work::with_view(draft, params)?, is_saved_work: view.is_some() })
}

pub(super) const NAME_KEYS: [(Side, &str); 2] = [(Side::Source, "sources"), (Side::Destination, "destinations")];
pub(super) const AMOUNT_KEYS: [(Side, &str); 2] = [(Side::Source, "supply"), (Side::Destination, "demand")];

pub(super) fn objective(text: &str) -> Result<Objective, SetupFault> {
    match text.trim().get(..3).map(str::to_ascii_lowercase).as_deref() {
        Some("min") => Ok(Objective::Min),
        Some("max") => Ok(Objective::Max),
        _ => Err(bad_value("objective", text)),
    }
}

/// A string's content, nothing for `null`, or any other value's own text.
fn scalar(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => Cow::Borrowed(""),
        text if text.starts_with('"') => serde_json::from_str(text).map_or(Cow::Borrowed(text), Cow::Owned),
        text => Cow::Borrowed(text),
    }
}

fn texts(list: &RawValue, key: &str) -> Result<Vec<String>, JsonFault> {
    let mut texts = Vec::new();
    each_item(list, key, |item| {
        texts.push(scalar(item).into_owned());
        if texts.len() > MAX_LINES { Err(ShapeFault::TooBig.into()) } else { Ok(()) }
    })?;
    Ok(texts)
}

/// Streams a list, so that one past the limits is refused before it is held in memory.
fn each_item<'a>(
    list: &'a RawValue,
    key: &str,
    mut take: impl FnMut(&'a RawValue) -> Result<(), JsonFault>,
) -> Result<(), JsonFault> {
    struct Items<'f, 'a>(&'f mut dyn FnMut(&'a RawValue) -> bool);

    impl<'a> Visitor<'a> for Items<'_, 'a> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
            while items.next_element()?.is_some_and(&mut *self.0) {}
            Ok(())
        }
    }

    let mut outcome = Ok(());
    let mut keep_going = |item| {
        outcome = take(item);
        outcome.is_ok()
    };
    let parsed = serde_json::Deserializer::from_str(list.get()).deserialize_seq(Items(&mut keep_going));
    outcome.and(parsed.map_err(|_| JsonFault::NotAList(key.to_owned())))
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A JSON number where that is exact, and a string for a fraction or for text that is no number.
fn value(draft: &Draft, spot: Spot) -> String {
    let text = draft.text(spot);
    match Literal::parse(&text).map(|literal| literal.number().map(|number| number.to_string())) {
        Ok(None) if matches!(spot, Spot::Cost(_)) => "null".to_owned(),
        Ok(Some(number)) if !number.contains('/') => number,
        _ => quoted(&text),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

pub(crate) fn write(work: &Work) -> String {
    let draft = &work.draft;
    let mut text = format!("{{\n  \"version\": {VERSION}");
    let mut add = |key: &str, value: &str| text.extend([",\n  \"", key, "\": ", value]);
    add("name", &quoted(&draft.name));
    if !draft.credit.is_empty() {
        add("credit", &quoted(&draft.credit));
    }
    add("objective", if draft.objective == Objective::Max { "\"max\"" } else { "\"min\"" });
    for (side, key) in NAME_KEYS {
        add(key, &list(draft.lines(side).map(|line| quoted(&draft.text(Spot::Name(line))))));
    }
    for (side, key) in AMOUNT_KEYS {
        add(key, &list(draft.lines(side).map(|line| value(draft, Spot::Amount(line)))));
    }
    add("view", &serde_json::Value::from_iter(work.view()).to_string());
    add("costs", "[");
    for source in draft.lines(Side::Source) {
        let row = list((0..draft.count(Side::Destination)).map(|column| value(draft, Spot::Cost(source.cell(column)))));
        text.extend([if source.index == 0 { "\n    " } else { ",\n    " }, &row]);
    }
    text + "\n  ]\n}"
}

pub(crate) fn write_set<'a>(works: impl Iterator<Item = &'a Work>) -> String {
    format!("[\n{}\n]\n", works.map(write).collect::<Vec<_>>().join(",\n"))
}
