//! Draws a document's blocks.

use leptos::prelude::*;

use super::table;
use super::widgets::{all, group, paragraph, span, text};
use crate::formats::document::{Block, Entry};
use crate::wording::t;

/// Draws the blocks whole, as a printout needs them.
pub(crate) fn printed(blocks: Vec<Block>) -> Vec<AnyView> {
    blocks.into_iter().map(draw).collect()
}

/// Draws the blocks with long tables in pages that can be searched and sorted. `label` names them.
pub(crate) fn browsable(label: &str, blocks: Vec<Block>) -> Vec<AnyView> {
    let draw = |block| match block {
        Block::Table(rows) => table::searchable(label.to_owned(), rows),
        other => draw(other),
    };
    blocks.into_iter().map(draw).collect()
}

pub(crate) fn working(lines: Vec<String>) -> AnyView {
    group("working", lines.into_iter().map(|line| paragraph("", line)).collect())
}

pub(crate) fn draw(block: Block) -> AnyView {
    match block {
        Block::Text(sentence) => text(sentence),
        Block::Working(lines) => working(lines),
        Block::Table(rows) => table::plain(&rows),
        Block::Tableau(rows) => {
            table::with_headers("printed", rows.into_iter().map(|row| row.into_iter().map(entry).collect()).collect())
        }
    }
}

fn entry(Entry { corner, main, note, chosen }: Entry) -> AnyView {
    let main = if main.is_empty() { group("main", all![span("unseen", t!(entry_empty))]) } else { span("main", main) };
    group(if chosen { "entry chosen" } else { "entry" }, all![span("corner", corner), main, span("note", note)])
}
