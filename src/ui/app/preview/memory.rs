//! The ranges that the user gave for the last few shapes of file. No cell's content is kept.

use crate::formats::overview::Overview;
use crate::formats::pointing::Pointing;
use crate::params;
use crate::ui::services::storage;

/// Holds a row for each shape, the latest first: the shape, then each flag and its value.
const KEY: &str = "flete.ranges.1";
const MOST_SHAPES: usize = 20;

fn rows() -> Vec<Vec<String>> {
    storage::get(KEY).filter(|text| !text.is_empty()).map_or(Vec::new(), |text| params::split(&text))
}

pub(super) fn recall(overview: &Overview) -> Option<Pointing> {
    let row = rows().into_iter().find(|row| overview.has_grid && row.first() == Some(&overview.shape.to_string()))?;
    let mut pointing = Pointing::default();
    let is_sound = row[1..].chunks_exact(2).all(|pair| pointing.settle(&pair[0], &pair[1]));
    (is_sound && !pointing.is_empty()).then_some(pointing)
}

/// A file that opens with no ranges clears those of its shape, so that the next one is not held up.
pub(super) fn keep(overview: &Overview, pointing: &Pointing) {
    let (shape, mut rows) = (overview.shape.to_string(), rows());
    rows.retain(|row| row.first() != Some(&shape));
    if !pointing.is_empty() {
        rows.insert(0, [vec![shape], pointing.flags().concat()].concat());
    }
    rows.truncate(MOST_SHAPES);
    if rows.is_empty() {
        storage::remove(KEY);
    } else {
        // Where storage is full or blocked, the user only has to point again.
        let _ = storage::set(KEY, &params::join_rows(&rows));
    }
}
