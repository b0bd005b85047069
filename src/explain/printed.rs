//! A board as a document's tableau.

use super::{Board, Look, Slot, Tile};
use crate::formats::document::{Block, Entry, Mark};
use crate::problem::Side;

const MARKS: [(Look, Mark); 12] = [
    (Look::Boxed, Mark::Chosen),
    (Look::Crossed, Mark::Leaving),
    (Look::CoveredRow, Mark::ClosedRow),
    (Look::CoveredColumn, Mark::ClosedColumn),
    (Look::Chosen, Mark::Chosen),
    (Look::Leaving, Mark::Leaving),
    (Look::Gains, Mark::Gains),
    (Look::Loses, Mark::Loses),
    (Look::Left, Mark::Left),
    (Look::Right, Mark::Right),
    (Look::Up, Mark::Up),
    (Look::Down, Mark::Down),
];

impl Board {
    /// Margins with nothing in them are left out.
    pub(crate) fn block(&self) -> Block {
        let used = |side| self.rows.iter().flatten().any(|t| t.slot == Slot::MarginTitle(side) && !t.main.is_empty());
        let [rows, columns] =
            Side::BOTH.map(|side| self.window[side as usize].len() + 2 + usize::from(used(side.other())));
        let entries = |row: &Vec<Tile>| {
            let tiles = row.iter().zip(&self.rows[0]).take(columns);
            tiles.map(|(tile, column_name)| entry(tile, &row[0], column_name)).collect()
        };
        Block::Tableau(self.rows.iter().take(rows).map(entries).collect())
    }
}

/// A closed cell does not say which of its lines closed, but their names do.
fn entry(tile: &Tile, row_name: &Tile, column_name: &Tile) -> Entry {
    let first = |texts: [&String; 2]| texts.into_iter().find(|text| !text.is_empty()).cloned().unwrap_or_default();
    let (corner, main) = match tile.slot {
        Slot::Route(_) if tile.is(Look::Entry) => (String::new(), tile.main.clone()),
        Slot::Route(_) if tile.is(Look::Forbidden) => ("M".to_owned(), tile.main.clone()),
        Slot::Route(_) => (first([&tile.converted, &tile.given]), tile.main.clone()),
        _ if tile.is(Look::Spent) => (tile.given.clone(), tile.main.clone()),
        _ => (String::new(), first([&tile.main, &tile.given])),
    };
    let mut marks: Vec<Mark> = MARKS.iter().filter(|(look, _)| tile.is(*look)).map(|(_, mark)| *mark).collect();
    if let Slot::Route(_) = tile.slot {
        marks.push(Mark::Route);
        marks.extend(row_name.is(Look::Closed).then_some(Mark::ClosedRow));
        marks.extend(column_name.is(Look::Closed).then_some(Mark::ClosedColumn));
    }
    Entry { corner, main, note: tile.note.clone(), marks }
}
