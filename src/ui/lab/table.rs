//! A sortable table whose cells can be buttons or bars. Its order and its page belong to the caller, so they outlive it.

use leptos::prelude::*;

use crate::ui::widgets::{all, button, group, span};
use crate::ui::{blocks, icons, records};
use crate::wording::t;

#[derive(Clone, Copy, Default)]
pub(in crate::ui) struct Browsing {
    column: Option<usize>,
    falling: bool,
    page: usize,
}

impl Browsing {
    pub(in crate::ui) fn rising(column: usize) -> Self {
        Self { column: Some(column), ..Self::default() }
    }

    /// Records with no figure in the sorted column come last, whichever way it runs.
    fn order(self, records: &[Vec<String>]) -> Vec<usize> {
        let entry = |record: &[String]| self.column.and_then(|column| record.get(column).cloned()).unwrap_or_default();
        let entries: Vec<String> = records.iter().map(|record| entry(record)).collect();
        let keys: Vec<_> = entries.iter().map(|entry| records::sort_key(entry.trim_start_matches('<'))).collect();
        crate::ui::records::order_by(records.len(), &|a, b| {
            let order = if self.falling { keys[b].cmp(&keys[a]) } else { keys[a].cmp(&keys[b]) };
            keys[a].0.is_none().cmp(&keys[b].0.is_none()).then(order)
        })
    }
}

/// The first row is the header. `cell` draws an entry, given its record from 0 and its column.
pub(in crate::ui) fn view(
    label: String,
    rows: &[Vec<String>],
    page_size: usize,
    browsing: RwSignal<Browsing>,
    cell: &dyn Fn(usize, usize, String) -> AnyView,
) -> Vec<AnyView> {
    let (now, records) = (browsing.get(), &rows[1..]);
    let heading = |(column, title): (usize, &String)| {
        let sort = move |falling| browsing.set(Browsing { falling, ..Browsing::rising(column) });
        records::sort_button(title, (now.column == Some(column)).then_some(now.falling), sort)
    };
    let (count, skipped) = (records.len(), now.page * page_size);
    let mut shown = vec![rows[0].iter().enumerate().map(heading).collect()];
    for &record in now.order(records).iter().skip(skipped).take(page_size) {
        shown.push(
            records[record].iter().enumerate().map(|(column, text)| cell(record, column, text.clone())).collect(),
        );
    }
    let last = skipped + shown.len() - 1;
    let turn = |label, page| button(label, move || browsing.set(Browsing { page, ..now }));
    let pager = (count > page_size).then(|| {
        let back = turn(t!(page_previous), now.page.saturating_sub(1)).only_icon(icons::BACK).enabled(skipped > 0);
        let next = turn(t!(page_next), now.page + 1).only_icon(icons::NEXT).enabled(last < count);
        group("row", all![back, span("muted", t!(page_of, first = skipped + 1, last = last, count = count)), next])
    });
    all![blocks::scrolling(label, blocks::table("records", shown)), pager]
}
