//! A square table on a board: its entries, boxes, ticks and lines. Practice draws with these too.

use crate::assignment::{Matching, Square, State};
use crate::explain::{Board, Look, Shape, Slot, Window};
use crate::notation::{exact, signed};
use crate::problem::{Cell, Draft, Int, Line, Side};
use crate::wording::names::{arrow, line_name};
use crate::wording::{list, t};

pub(crate) fn shape(square: &Square) -> Shape {
    Shape { counts: [square.size(); 2], has_margins: false }
}

/// The table with its dummy lines, and empty margins.
pub(crate) fn board(square: &Square, draft: &Draft, window: Window) -> Board {
    let mut board = Board::new(draft, None, shape(square), window);
    board.clear_amounts();
    for tile in board.tiles() {
        match tile.slot {
            Slot::Name(line) if tile.is(Look::Dummy) => tile.given = name(square, line),
            Slot::Route(_) if tile.is(Look::Dummy) => tile.given = "0".to_owned(),
            Slot::Route(cell) if !square.table.allows(cell) => tile.looks.push(Look::Forbidden),
            _ => {}
        }
    }
    board
}

/// Dummy lines are numbered if there are several.
pub(crate) fn name(square: &Square, line: Line) -> String {
    let (name, real) = (line_name(&square.table, line), square.table.problem().count(line.side));
    if line.index >= real && square.size() > real + 1 { format!("{name} {}", line.index - real + 1) } else { name }
}

/// `row Ana`, or `column Paint`.
pub(crate) fn phrase(square: &Square, line: Line) -> String {
    let name = name(square, line);
    if line.side == Side::Source { t!(the_row, name = name) } else { t!(the_column, name = name) }
}

pub(crate) fn phrases(square: &Square, lines: &[Line]) -> String {
    list(lines.iter().map(|&line| phrase(square, line)))
}

pub(crate) fn pair(square: &Square, cell: Cell) -> String {
    arrow(&name(square, cell.source()), &name(square, cell.destination()))
}

/// A scaled entry in the user's units; `None` is M.
pub(crate) fn figure(square: &Square, entry: Option<Int>) -> String {
    entry.map_or("M".to_owned(), |entry| exact(&square.table.money(entry)))
}

impl Board {
    /// Each cell's figure as the problem gives it, set large.
    pub(crate) fn show_costs(&mut self, square: &Square) {
        for tile in self.tiles() {
            if let Slot::Route(cell) = tile.slot {
                let cost = (!square.table.is_dummy(cell)).then(|| square.table.problem().cost(cell));
                tile.main = cost.map_or("0".to_owned(), |cost| cost.as_ref().map_or("M".to_owned(), exact));
                tile.looks.push(Look::Entry);
            }
        }
    }

    pub(crate) fn show_pairs(&mut self, square: &Square, boxes: &Matching) {
        self.show_costs(square);
        boxes.cells().for_each(|cell| self.mark(Slot::Route(cell), Look::Boxed));
    }

    /// A zero is crossed once its row or its column has a box elsewhere.
    pub(crate) fn show_reduced_table(&mut self, State { square, boxes, ticks, cover }: &State) {
        let is_drawn = |line: Line| cover.as_ref().is_some_and(|cover| cover.0.contains(&line));
        for tile in self.tiles() {
            let Slot::Route(cell) = tile.slot else { continue };
            let entry = square.entry(cell);
            tile.main = figure(square, entry);
            let looks = [
                (true, Look::Entry),
                (boxes.has(cell), Look::Boxed),
                (entry == Some(Int::ZERO) && !boxes.has(cell) && !boxes.is_free(cell), Look::Crossed),
                (is_drawn(cell.source()), Look::CoveredRow),
                (is_drawn(cell.destination()), Look::CoveredColumn),
            ];
            tile.looks.extend(looks.into_iter().filter(|(applies, _)| *applies).map(|(_, look)| look));
        }
        ticks.iter().for_each(|&line| self.write(Slot::Amount(line), "✓".to_owned()));
    }

    /// The minima of a side's first lines.
    pub(crate) fn show_minima(&mut self, square: &Square, side: Side, minima: &[Option<Int>]) {
        self.write(Slot::AmountTitle(side), t!(minimum_short));
        for (line, &least) in side.lines(minima.len()).zip(minima) {
            self.write(Slot::Amount(line), figure(square, least));
        }
    }

    /// What an adjustment did to each cell.
    pub(super) fn show_changes(&mut self, state: &State, least: Int) {
        for tile in self.tiles().filter(|tile| !tile.is(Look::Forbidden)) {
            let (Slot::Route(cell), Some(cover)) = (tile.slot, &state.cover) else { continue };
            let change = least * (cover.depth(cell) as i128 - 1);
            if change != 0 {
                tile.note = signed(&state.square.table.money(change).into());
            }
        }
    }
}
