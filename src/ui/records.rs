//! A table of records. A long one comes in pages, and can be searched and sorted.

use std::sync::Arc;

use leptos::prelude::*;

use super::widgets::{Part, all, button, field, group, live, span};
use super::{blocks, icons};
use crate::formats::unaccented;
use crate::problem::{Literal, Number};
use crate::wording::t;

pub(super) const PAGE: usize = 20;

#[derive(Clone, Default)]
struct Query {
    words: String,
    /// The column, and whether it falls.
    sorting: Option<(usize, bool)>,
    page: usize,
}

/// So that "ancash" finds "Áncash".
fn folded(text: &str) -> String {
    unaccented(text).map(|sign| sign.to_ascii_lowercase()).collect()
}

/// Numbers by value, and names so that O2 comes before O10.
pub(super) fn sort_key(text: &str) -> (Option<Number>, String, usize, &str) {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    (Literal::parse(text).ok().and_then(|literal| literal.number()), folded(stem), text.len(), text)
}

/// The records that hold every word, in order.
fn matching<'a>(records: &'a [Vec<String>], query: &Query) -> Vec<&'a Vec<String>> {
    let words = folded(&query.words);
    let holds = |record: &Vec<String>, word: &str| record.iter().any(|text| folded(text).contains(word));
    let found: Vec<_> =
        records.iter().filter(|record| words.split_whitespace().all(|word| holds(record, word))).collect();
    let Some((column, falling)) = query.sorting else { return found };
    let keys: Vec<_> = found.iter().map(|record| sort_key(record.get(column).map_or("", String::as_str))).collect();
    let order = order_by(found.len(), &|a, b| if falling { keys[b].cmp(&keys[a]) } else { keys[a].cmp(&keys[b]) });
    order.into_iter().map(|index| found[index]).collect()
}

/// A column's header as a button. `falling` is `None` unless the table is sorted by it.
pub(super) fn sort_button(title: &str, falling: Option<bool>, sort: impl Fn(bool) + Send + Sync + 'static) -> AnyView {
    let arrow = falling.map_or("", |falling| if falling { " ↓" } else { " ↑" });
    button(format!("{title}{arrow}"), move || sort(falling == Some(false))).class("sort").into_part()
}

/// The first row is the header.
pub(super) fn view(label: String, rows: Vec<Vec<String>>) -> AnyView {
    if rows.len() <= PAGE + 1 {
        return blocks::scrolling(
            label,
            blocks::table("records", rows.iter().map(|row| blocks::text_row(row)).collect()),
        );
    }
    let (rows, query) = (Arc::new(rows), RwSignal::new(Query::default()));
    let search = field(t!(search), String::new(), move |words| query.update(|q| (q.words, q.page) = (words, 0)));
    let page = live(move || {
        let current = query.get();
        let found = matching(&rows[1..], &current);
        let header = rows[0].iter().enumerate().map(|(column, title)| {
            let falling = current.sorting.filter(|(sorted, _)| *sorted == column).map(|(_, falling)| falling);
            sort_button(title, falling, move |falling| {
                query.update(|q| (q.sorting, q.page) = (Some((column, falling)), 0))
            })
        });
        let (start, end) = (current.page * PAGE, found.len().min((current.page + 1) * PAGE));
        let shown = [header.collect()].into_iter().chain(found[start..end].iter().map(|row| blocks::text_row(row)));
        let pager = all![
            button(t!(page_previous), move || query.write().page -= 1).only_icon(icons::BACK).enabled(start > 0),
            span("muted", t!(page_of, first = end.min(start + 1), last = end, count = found.len())),
            button(t!(page_next), move || query.write().page += 1).only_icon(icons::NEXT).enabled(end < found.len()),
        ];
        all![blocks::scrolling(label.clone(), blocks::table("records", shown.collect())), group("row", pager)]
    });
    group("stack", all![search.eager().class("inline"), page])
}

/// The indices below `count`, sorted stably.
pub(super) fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> std::cmp::Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}
