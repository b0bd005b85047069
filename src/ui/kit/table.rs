//! Tables of records, plain or sortable. In each, the first row is the header.

use std::ops::Range;

use leptos::prelude::*;

use super::widgets::{Part, all, button, field, group, live, span};
use super::{icons, lazy};
use crate::formats::unaccented;
use crate::problem::{Literal, Number};
use crate::wording::t;

pub(crate) const PAGE_SIZE: usize = 20;
/// A text of more bytes than this may wrap in its cell.
const LONGEST_UNWRAPPED: usize = 32;

/// What the user has asked of a sortable table. The caller holds it, so that it can outlive the table.
#[derive(Clone, Default)]
pub(crate) struct Query {
    words: String,
    sorted_column: Option<usize>,
    descending: bool,
    page: usize,
}

/// Orders numbers by value, and names so that O2 comes before O10.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SortKey<'a> {
    number: Option<Number>,
    stem: String,
    length: usize,
    text: &'a str,
}

impl<'a> SortKey<'a> {
    /// `None` comes last.
    pub(crate) fn figure(number: Option<Number>) -> Self {
        Self { number, stem: String::new(), length: 0, text: "" }
    }

    pub(crate) fn new(text: &'a str) -> Self {
        // A bound such as "<0.001" sorts as its figure.
        let text = text.trim_start_matches('<');
        let number = Literal::parse(text).ok().and_then(|literal| literal.number());
        let stem = folded(text.trim_end_matches(|c: char| c.is_ascii_digit()));
        Self { number, stem, length: text.len(), text }
    }
}

/// Records that are written out only for the page on show. They and their columns count from 0.
pub(crate) struct Records<'a> {
    pub(crate) titles: Vec<String>,
    pub(crate) count: usize,
    /// The text in which a search looks.
    pub(crate) searched: &'a dyn Fn(usize) -> String,
    pub(crate) key: &'a dyn Fn(usize, usize) -> SortKey<'a>,
    pub(crate) row: &'a dyn Fn(usize) -> Vec<AnyView>,
}

/// Drops case and accents, so that "ancash" finds "Áncash".
pub(crate) fn folded(text: &str) -> String {
    unaccented(text).map(|sign| sign.to_ascii_lowercase()).collect()
}

impl Query {
    pub(crate) fn sorted_by(column: usize) -> Self {
        Self { sorted_column: Some(column), ..Self::default() }
    }

    pub(crate) fn falling_by(column: usize) -> Self {
        Self { descending: true, ..Self::sorted_by(column) }
    }

    /// The indices of the records that hold every word, in order. Those with no number in the sorted column come
    /// last, whichever way it runs.
    fn select(&self, records: &Records) -> Vec<usize> {
        let words = folded(&self.words);
        let holds = |index: usize, word: &str| folded(&(records.searched)(index)).contains(word);
        let found = (0..records.count).filter(|&index| words.split_whitespace().all(|word| holds(index, word)));
        let Some(column) = self.sorted_column else { return found.collect() };
        let mut keyed: Vec<_> = found.map(|index| ((records.key)(index, column), index)).collect();
        keyed.sort_by(|(a, _), (b, _)| {
            let order = if self.descending { b.cmp(a) } else { a.cmp(b) };
            a.number.is_none().cmp(&b.number.is_none()).then(order)
        });
        keyed.into_iter().map(|(_, index)| index).collect()
    }
}

/// Draws one page of a table that sorts by any column. Call it inside a `live`, as it reads `query`.
/// `cell` draws an entry, given its record from 0, its column and its text.
pub(crate) fn sortable(
    label: String,
    rows: &[Vec<String>],
    page_size: usize,
    query: RwSignal<Query>,
    cell: impl Fn(usize, usize, String) -> AnyView,
) -> Vec<AnyView> {
    let texts = &rows[1..];
    let records = Records {
        titles: rows[0].clone(),
        count: texts.len(),
        searched: &|record| texts[record].join(" "),
        key: &|record, column| SortKey::new(texts[record].get(column).map_or("", String::as_str)),
        row: &|record| {
            texts[record].iter().enumerate().map(|(column, text)| cell(record, column, text.clone())).collect()
        },
    };
    browse(label, &records, page_size, query)
}

/// [`sortable`], for records that are too many to write out.
pub(crate) fn browse(label: String, records: &Records, page_size: usize, query: RwSignal<Query>) -> Vec<AnyView> {
    let current = query.get();
    let found = current.select(records);
    // An edit may have left fewer pages.
    let page = current.page.min(found.len().saturating_sub(1) / page_size);
    let shown = page * page_size..found.len().min((page + 1) * page_size);
    let head = records.titles.iter().enumerate().map(|(column, title)| sort_button(title, column, query)).collect();
    let rows = [head].into_iter().chain(found[shown.clone()].iter().map(|&record| (records.row)(record))).collect();
    let turn = move |page| query.write().page = page;
    let pager = (records.count > page_size).then(|| pager(page, shown, found.len(), turn));
    all![scrolling(label, with_headers("records", rows)), pager]
}

/// The field that searches a table. Call it inside a `live`, as it reads `query`.
pub(crate) fn search(query: RwSignal<Query>) -> AnyView {
    let look_for = move |words| query.update(|query| (query.words, query.page) = (words, 0));
    field(t!(search), query.read().words.clone(), look_for).eager().class("inline").into_part()
}

/// Says which of `count` records a page shows, between the buttons that turn it.
pub(crate) fn pager(
    page: usize,
    shown: Range<usize>,
    count: usize,
    turn: impl Fn(usize) + Copy + Send + Sync + 'static,
) -> AnyView {
    let back = button(t!(page_previous), move || turn(page.saturating_sub(1))).only_icon(icons::BACK);
    let next = button(t!(page_next), move || turn(page + 1)).only_icon(icons::NEXT);
    let position = t!(page_of, first = shown.end.min(shown.start + 1), last = shown.end, count = count);
    group("row", all![back.enabled(shown.start > 0), span("muted", position), next.enabled(shown.end < count)])
}

fn sort_button(title: &str, column: usize, query: RwSignal<Query>) -> AnyView {
    let current = query.read();
    let (arrow, descending) = match (current.sorted_column == Some(column), current.descending) {
        (false, _) => ("", false),
        (true, false) => (" ↑", true),
        (true, true) => (" ↓", false),
    };
    let sort = move || {
        query.update(|query| (query.sorted_column, query.descending, query.page) = (Some(column), descending, 0))
    };
    button(format!("{title}{arrow}"), sort).class("sort").into_part()
}

/// Draws a table of texts. A long one comes in pages, and can be searched and sorted.
pub(crate) fn searchable(label: String, rows: Vec<Vec<String>>) -> AnyView {
    if rows.len() <= PAGE_SIZE + 1 {
        return scrolling(label, plain(&rows));
    }
    lazy::view!(extras, |label: String, rows: Vec<Vec<String>>| paged(label, rows))
}

fn paged(label: String, rows: Vec<Vec<String>>) -> AnyView {
    let query = RwSignal::new(Query::default());
    let page = live(move || sortable(label.clone(), &rows, PAGE_SIZE, query, |_, _, text| text_cell(text)));
    group("stack", all![live(move || search(query)), page])
}

pub(crate) fn plain(rows: &[Vec<String>]) -> AnyView {
    with_headers("records", rows.iter().map(|row| row.iter().cloned().map(text_cell).collect()).collect())
}

/// Draws figures in equal columns. The names around them are cut to fit, and whole in their tooltips.
pub(crate) fn matrix(label: String, rows: Vec<Vec<String>>) -> AnyView {
    let cell = |text: String| view! { <span title=text.clone()>{text.clone()}</span> }.into_any();
    let rows = rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect();
    scrolling(label, with_headers("records matrix", rows))
}

pub(crate) fn text_cell(text: String) -> AnyView {
    span(if text.len() > LONGEST_UNWRAPPED { "prose" } else { "" }, text)
}

/// Draws a table whose first row and first column are headers.
pub(crate) fn with_headers(class: &'static str, rows: Vec<Vec<AnyView>>) -> AnyView {
    let draw_row = |(row, cells): (usize, Vec<AnyView>)| {
        let draw_cell = |(column, content): (usize, AnyView)| match row == 0 || column == 0 {
            true => view! { <th scope=if row == 0 { "col" } else { "row" }>{content}</th> }.into_any(),
            false => view! { <td>{content}</td> }.into_any(),
        };
        view! { <tr>{cells.into_iter().enumerate().map(draw_cell).collect::<Vec<_>>()}</tr> }.into_any()
    };
    let mut head: Vec<AnyView> = rows.into_iter().enumerate().map(draw_row).collect();
    let body = head.split_off(head.len().min(1));
    view! { <table class=class><thead>{head}</thead><tbody>{body}</tbody></table> }.into_any()
}

/// Lets a wide table scroll by itself, by keyboard too.
pub(crate) fn scrolling(label: String, content: AnyView) -> AnyView {
    view! { <div class="scrolls" role="group" aria-label=label tabindex="0">{content}</div> }.into_any()
}
