//! Draws a document's blocks.

use leptos::prelude::*;

use super::records;
use super::widgets::{all, group, paragraph, span, text};
use crate::formats::document::{Block, Entry};
use crate::wording::t;

/// Whole, as a printout needs them.
pub(super) fn printed(blocks: Vec<Block>) -> Vec<AnyView> {
    blocks.into_iter().map(draw).collect()
}

/// With long tables in pages that can be searched and sorted. `label` names them.
pub(super) fn browsable(label: &str, blocks: Vec<Block>) -> Vec<AnyView> {
    let draw = |block| match block {
        Block::Table(rows) => records::view(label.to_owned(), rows),
        other => draw(other),
    };
    blocks.into_iter().map(draw).collect()
}

pub(super) fn working(lines: Vec<String>) -> AnyView {
    group("working", lines.into_iter().map(|line| paragraph("", line)).collect())
}

pub(super) fn draw(block: Block) -> AnyView {
    match block {
        Block::Text(sentence) => text(sentence),
        Block::Working(lines) => working(lines),
        Block::Table(rows) => table("records", rows.iter().map(|row| text_row(row)).collect()),
        Block::Tableau(rows) => {
            table("printed", rows.into_iter().map(|row| row.into_iter().map(entry).collect()).collect())
        }
    }
}

pub(super) fn text_row(row: &[String]) -> Vec<AnyView> {
    row.iter().map(|text| span(if text.len() > 32 { "prose" } else { "" }, text.clone())).collect()
}

fn entry(Entry { corner, main, note, chosen }: Entry) -> AnyView {
    let main = if main.is_empty() { group("main", all![span("unseen", t!(entry_empty))]) } else { span("main", main) };
    group(if chosen { "entry chosen" } else { "entry" }, all![span("corner", corner), main, span("note", note)])
}

/// The first row and column are headers.
pub(super) fn table(class: &'static str, rows: Vec<Vec<AnyView>>) -> AnyView {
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
pub(super) fn scrolling(label: String, content: AnyView) -> AnyView {
    view! { <div class="scrolls" role="group" aria-label=label tabindex="0">{content}</div> }.into_any()
}
