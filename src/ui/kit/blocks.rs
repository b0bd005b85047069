//! Draws a document's blocks.

use leptos::prelude::*;

use super::table;
use super::widgets::{all, group, paragraph, span, text};
use crate::formats::document::{Block, Entry, Mark};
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
        Block::Blanks(labels) => group("blanks", labels.into_iter().map(blank).collect()),
        Block::Tableau(rows) => {
            table::with_headers("printed", rows.into_iter().map(|row| row.into_iter().map(entry).collect()).collect())
        }
    }
}

/// The reader may type here before printing, or write on the paper afterwards.
fn blank(label: String) -> AnyView {
    view! { <label>{label + ":"}<input type="text" /></label> }.into_any()
}

fn mark_class(mark: Mark) -> &'static str {
    match mark {
        Mark::Route => "cell",
        Mark::Chosen => "chosen",
        Mark::Leaving => "leaving",
        Mark::Gains => "gains",
        Mark::Loses => "loses",
        Mark::ClosedRow => "closed-row",
        Mark::ClosedColumn => "closed-column",
        Mark::Left => "loop-left",
        Mark::Right => "loop-right",
        Mark::Up => "loop-up",
        Mark::Down => "loop-down",
    }
}

fn entry(entry: Entry) -> AnyView {
    let class = entry.marks.iter().fold("entry".to_owned(), |class, &mark| class + " " + mark_class(mark));
    let sign = entry.sign().map(|sign| span("sign", sign.to_owned()));
    let main = if entry.main.is_empty() { span("unseen", t!(entry_empty)) } else { span("main", entry.main) };
    let parts = all![span("corner", entry.corner), main, span("note", entry.note), sign];
    view! { <div class=class>{parts}</div> }.into_any()
}
