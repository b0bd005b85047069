//! A study's results as tables of text, for the page and for export. Figures are plain, with units in the headers, so
//! that a spreadsheet reads them as numbers.

use super::compare::Outcome;
use super::statistics::{Duel, Gaps, Summary};
use super::study::{Row, Study};
use super::wording;
use crate::formats::document::{Block, Document, Section};
use crate::problem::{Number, Objective};
use crate::wording::t;

/// The first row and column are headers.
pub(crate) type Grid = Vec<Vec<String>>;

/// In the tables by problem. The methods follow it.
pub(crate) const OPTIMUM_COLUMN: usize = 2;
pub(crate) const GAP_PLACES: u32 = 2;
const P_PLACES: u32 = 4;
/// The summary's columns, which fit across a printed page.
const MOST_PRINTED_COLUMNS: usize = 8;
/// Of a table that is cut: the columns of each part, beside the names.
const COLUMNS_PER_PART: usize = 5;
pub(crate) const NO_FIGURE: &str = "—";

/// A figure that is never negative, with exactly this many decimals. Only zero is written as zero.
pub(crate) fn fixed(number: &Number, places: u32) -> String {
    let near = number.rounded(places);
    if near.is_zero() && !number.is_zero() {
        return format!("<{}", Number::power_of_ten(-(places as i32)));
    }
    let text = near.to_string();
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    format!("{whole}.{decimals:0<width$}", width = places as usize)
}

fn figure(number: Option<&Number>) -> String {
    number.map_or(NO_FIGURE.to_owned(), |number| fixed(number, GAP_PLACES))
}

/// A row for each method, in the study's order.
pub(crate) fn summary(study: &Study, rows: &[Row]) -> Grid {
    let mut grid = vec![vec![
        t!(lab_method),
        t!(lab_problems),
        t!(lab_optimal),
        t!(lab_failed),
        t!(lab_mean_gap),
        t!(lab_median_gap),
        t!(lab_worst_gap),
        t!(lab_mean_pivots),
    ]];
    for (method, label) in wording::labels(&study.methods).into_iter().enumerate() {
        let Summary { problems, optimal, failed, gaps, mean_pivots } = Summary::of(rows, method);
        let gaps = gaps.as_ref();
        let figures =
            [gaps.map(|gaps| &gaps.mean), gaps.map(Gaps::median), gaps.map(Gaps::worst), mean_pivots.as_ref()];
        grid.push([&[label][..], &[problems, optimal, failed].map(|n| n.to_string()), &figures.map(figure)].concat());
    }
    grid
}

/// A row for each method but the rival.
pub(crate) fn duels(study: &Study, rows: &[Row]) -> Grid {
    let mut grid = vec![vec![t!(lab_method), t!(lab_wins), t!(lab_ties), t!(lab_losses), t!(lab_p_value)]];
    for (method, label) in wording::labels(&study.methods).into_iter().enumerate() {
        if method != study.rival {
            let duel = Duel::of(rows, method, study.rival);
            let [wins, ties, losses] = [duel.wins, duel.ties, duel.losses].map(|count| count.to_string());
            grid.push(vec![label, wins, ties, losses, fixed(&duel.p_value(), P_PLACES)]);
        }
    }
    grid
}

/// A row for each problem: its name, its size, its optimum and then each method's total.
pub(crate) fn totals(study: &Study, rows: &[Row]) -> Grid {
    by_problem(study, rows, &|outcome, _| wording::outcome(outcome))
}

/// As [`totals`], with each method's gap.
pub(crate) fn gaps(study: &Study, rows: &[Row]) -> Grid {
    by_problem(study, rows, &|outcome, optimum| match outcome {
        Outcome::Plan { .. } => figure(outcome.gap(optimum).as_ref()),
        failed => wording::outcome(failed),
    })
}

fn by_problem(study: &Study, rows: &[Row], entry: &dyn Fn(&Outcome, &Number) -> String) -> Grid {
    let mut grid =
        vec![[vec![t!(lab_problem), t!(lab_size), t!(lab_optimum)], wording::labels(&study.methods)].concat()];
    for (index, row) in rows.iter().enumerate() {
        let name = if row.name.trim().is_empty() { t!(lab_unnamed, number = index + 1) } else { row.name.clone() };
        let size = match (row.size, row.objective) {
            ([0, _], _) => NO_FIGURE.to_owned(),
            ([rows, columns], Objective::Min) => format!("{rows}×{columns}"),
            ([rows, columns], Objective::Max) => t!(lab_size_maximise, rows = rows, columns = columns),
        };
        let mut line = vec![name, size];
        match &row.optimum {
            Ok(optimum) => {
                line.push(optimum.to_string());
                line.extend(row.outcomes.iter().map(|outcome| entry(outcome, optimum)));
            }
            Err(reason) => line.push(wording::left_out(*reason)),
        }
        line.resize(grid[0].len(), NO_FIGURE.to_owned());
        grid.push(line);
    }
    grid
}

/// All the tables, one to a section, with what a reader needs to interpret them. The page relies on their order.
pub(crate) fn document(study: &Study, rows: &[Row]) -> Document {
    let section = |heading, grid, notes: Vec<String>| Section {
        new_page: false,
        heading,
        blocks: [Block::Table(grid)].into_iter().chain(notes.into_iter().map(Block::Text)).collect(),
    };
    let mut sections = vec![section(t!(lab_summary), summary(study, rows), wording::notes(study, rows))];
    if let Some(rival) = wording::labels(&study.methods).get(study.rival).filter(|_| study.methods.len() > 1) {
        sections.push(section(t!(lab_against, rival = rival), duels(study, rows), vec![t!(lab_sign_test)]));
    }
    sections.push(section(t!(lab_totals), totals(study, rows), Vec::new()));
    sections.push(section(t!(lab_gaps), gaps(study, rows), Vec::new()));
    Document { title: t!(lab_title), sections }
}

/// Cuts each table that is too wide for paper into several, which repeat its first column.
pub(crate) fn for_paper(mut document: Document) -> Document {
    let cut = |block| match block {
        Block::Table(rows) if rows.first().is_some_and(|header| header.len() > MOST_PRINTED_COLUMNS) => {
            let part = |start| {
                let cells = |row: &Vec<String>| {
                    row.iter().take(1).chain(row.iter().skip(start).take(COLUMNS_PER_PART)).cloned().collect()
                };
                Block::Table(rows.iter().map(cells).collect())
            };
            (1..rows[0].len()).step_by(COLUMNS_PER_PART).map(part).collect()
        }
        other => vec![other],
    };
    for section in &mut document.sections {
        section.blocks = section.blocks.drain(..).flat_map(cut).collect();
    }
    document
}
