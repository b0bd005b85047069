//! Typing and pasting a finished plan.

use crate::problem::{Cell, Literal, NumberFault};
use crate::setup::PlanTexts;
use crate::solve::given::is_blank;

pub(crate) fn set(texts: &mut PlanTexts, cell: Cell, text: &str) {
    texts.resize(texts.len().max(cell.row + 1), Vec::new());
    let row = &mut texts[cell.row];
    row.resize(row.len().max(cell.column + 1), String::new());
    row[cell.column] = text.to_owned();
}

/// A pasted block's rows, without the names above and beside them; `None` for a single cell.
pub(crate) fn block(pasted: &str) -> Option<PlanTexts> {
    let pasted = pasted.trim_end_matches(['\n', '\r']);
    let is_word = |text: &String| !is_blank(text) && Literal::parse(text) == Err(NumberFault::NotANumber);
    // One comma alone is a decimal mark, and so is any beside another separator.
    let has_commas = pasted.matches(',').count() > 1 && pasted.lines().all(|line| line.contains(','));
    let is_spaced =
        pasted.lines().all(|line| line.split(' ').any(|part| part.parse::<usize>().is_ok()) && line.contains(' '));
    let separator = ['\t', ';'].into_iter().find(|&mark| pasted.contains(mark));
    let separator = separator.unwrap_or(if has_commas && (pasted.contains(", ") || !is_spaced) { ',' } else { ' ' });
    let mut rows = PlanTexts::new();
    for line in pasted.lines() {
        let cells = line.split(separator).filter(|cell| separator != ' ' || !cell.is_empty());
        let mut row: Vec<String> = cells.map(|cell| cell.trim().to_owned()).collect();
        let is_header = rows.is_empty() && row.iter().any(is_word) && row.iter().all(|t| is_word(t) || t.is_empty());
        if row.len() > 1 && is_word(&row[0]) {
            row.remove(0);
        }
        rows.extend((!is_header).then_some(row));
    }
    (rows.len() > 1 || rows.first()?.len() > 1).then_some(rows)
}
