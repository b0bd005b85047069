//! The base matrix and the edits over it, brought together.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::runs::TextRuns;
use super::{CostList, Draft, MOST_EDITS, ShapeFault, has_doubtful_point};
use crate::problem::{Literal, Scaled, Side};

impl Draft {
    /// Takes a new size and all its costs. The lines keep their names and amounts.
    pub(crate) fn replace_costs(&mut self, costs: CostList, rows: usize, columns: usize) -> Result<(), ShapeFault> {
        let fresh = Self::new(costs, vec![String::new(); rows], vec![String::new(); columns])?;
        self.resize(Side::Source, rows)?;
        self.resize(Side::Destination, columns)?;
        self.typed.clear();
        self.former_costs.clear();
        self.rebase(fresh.base, fresh.unread);
        Ok(())
    }

    /// Moves the edits into the matrix, if there are many.
    pub(crate) fn compact(&mut self) {
        if self.typed.len() > MOST_EDITS {
            self.flatten();
        }
    }

    /// Moves the edits into the matrix. One with a doubtful point also stays as typed, so that it is still questioned.
    pub(super) fn flatten(&mut self) {
        let (costs, unread) = self.gather();
        let doubtful = self.typed.iter().filter(|(_, text)| has_doubtful_point(text));
        self.typed = doubtful.take(MOST_EDITS).map(|(ids, text)| (*ids, text.clone())).collect();
        self.rebase(costs, Arc::new(unread));
    }

    /// Adopts a matrix that has the lines in their present order, so that each line's id becomes its place.
    pub(super) fn rebase(&mut self, base: Arc<Scaled>, unread: Arc<TextRuns>) {
        let [rows, columns] = Side::BOTH.map(|side| self.places(side));
        for texts in [&mut self.typed, &mut self.former_costs] {
            let mut placed = BTreeMap::new();
            for ((row, column), text) in std::mem::take(texts) {
                if let Some(place) = rows[row].zip(columns[column]) {
                    placed.insert(place, text);
                }
            }
            *texts = placed;
        }
        for lines in &mut self.lines {
            lines.iter_mut().enumerate().for_each(|(id, line)| line.id = id);
        }
        self.base_size = Side::BOTH.map(|side| self.count(side));
        (self.next_ids, self.base, self.unread) = (self.base_size, base, unread);
    }

    /// The place of the line with each id; `None` for one that was removed.
    pub(super) fn places(&self, side: Side) -> Vec<Option<usize>> {
        let mut places = vec![None; self.next_ids[side as usize]];
        for (place, line) in self.lines[side as usize].iter().enumerate() {
            places[line.id] = Some(place);
        }
        places
    }

    /// The costs in the present order of the lines, and the texts of the cells that hold none.
    pub(super) fn gather(&self) -> (Arc<Scaled>, TextRuns) {
        let [rows, columns] = [0, 1].map(|side| -> Vec<Option<usize>> {
            self.lines[side].iter().map(|line| (line.id < self.base_size[side]).then_some(line.id)).collect()
        });
        let is_unmoved = |ids: &[Option<usize>], count: usize| ids.iter().copied().eq((0..count).map(Some));
        let mut costs = if is_unmoved(&rows, self.base_size[0]) && is_unmoved(&columns, self.base_size[1]) {
            Arc::clone(&self.base)
        } else {
            Arc::new(self.base.select(self.base_size[1], &rows, &columns))
        };
        let (places, has_new_column) = (self.places(Side::Destination), columns.contains(&None));
        let mut unread = TextRuns::default();
        for (row, line) in self.lines[0].iter().enumerate() {
            for (column, text) in self.row_texts(line.id, &places, has_new_column).into_iter().enumerate() {
                let (index, Some(text)) = (row * columns.len() + column, text) else { continue };
                if text.is_empty()
                    || Literal::parse(text).and_then(|cost| Arc::make_mut(&mut costs).set(index, &cost)).is_err()
                {
                    unread.push(index, text);
                }
            }
        }
        (costs, unread)
    }

    /// For each cell of a row, the text that stands in place of the base's cost. A row with none gives an empty list.
    fn row_texts(&self, id: usize, places: &[Option<usize>], has_new_column: bool) -> Vec<Option<&str>> {
        let [height, width] = self.base_size;
        let cells = if id < height { id * width..(id + 1) * width } else { 0..0 };
        let (runs, typed) = (self.unread.touching(cells.clone()), self.typed.range((id, 0)..(id + 1, 0)));
        if id < height && !has_new_column && runs.is_empty() && typed.clone().next().is_none() {
            return Vec::new();
        }
        let mut texts: Vec<Option<&str>> =
            self.lines[1].iter().map(|column| (id >= height || column.id >= width).then_some("")).collect();
        let unread = runs.iter().flat_map(|run| {
            let within_row = run.cells.start.max(cells.start)..run.cells.end.min(cells.end);
            within_row.map(|cell| (cell - cells.start, &run.text))
        });
        for (column, text) in unread.chain(typed.map(|(ids, text)| (ids.1, text))) {
            if let Some(place) = places[column] {
                texts[place] = Some(text);
            }
        }
        texts
    }
}
