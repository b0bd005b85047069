//! A grid of costs and a plan with the same names, in a sheet that names no model.

use super::limits::{self, Limit, Posed, labelled_side};
use super::{Found, key, relation};
use crate::formats::numeral::{Decimal, Kind};
use crate::formats::sheet::{Field, Row, Sheet, sum};
use crate::formats::words::Role;

/// Past this many grids, a file is no Solver model.
const MAX_GRIDS: usize = 32;
/// How many cells past a plan its limits may stand.
const REACH: u32 = 4;

/// Cells with a name before each row and above each column. Side 0 is its rows, and side 1 its columns.
#[derive(Clone, Copy)]
struct Grid<'s> {
    /// The cell that the names meet at.
    corner: Field<'s>,
    size: [u32; 2],
}

fn is_name(field: Field) -> bool {
    let is_label = matches!(field.role(), Some(Role::Amount(_) | Role::Total | Role::Shipped));
    !field.is_empty() && !is_label && relation(field).is_none()
}

/// Solver leaves sums such as 149.999998.
pub(super) fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-5 * a.abs().max(b.abs()).max(1.0)
}

/// "To Lima" and "Lima" are one place.
fn agree(a: Field, b: Field) -> bool {
    let ends_with =
        |long: &str, short: &str| long.strip_suffix(short).is_some_and(|rest| rest.is_empty() || rest.ends_with(' '));
    let [a, b] = [a, b].map(|name| name.text.to_lowercase());
    !a.is_empty() && !b.is_empty() && (ends_with(&a, &b) || ends_with(&b, &a))
}

impl<'s> Grid<'s> {
    /// The grid whose first row has this name.
    fn at(name: Field<'s>) -> Option<Self> {
        let mut grid = Self { corner: name.sheet.get(name.row.checked_sub(1)?, name.column), size: [0; 2] };
        let is_heading = |field: Field| matches!(field.kind, Kind::Word | Kind::Mark) && is_name(field);
        let is_value = |field: Field| field.kind != Kind::Word;
        while is_heading(grid.cell(1, grid.size[1], 0)) && is_value(grid.cell(1, grid.size[1], 1)) {
            grid.size[1] += 1;
        }
        while grid.size[1] > 1 && is_heading(grid.cell(0, grid.size[0], 0)) && is_value(grid.cell(0, grid.size[0], 1)) {
            grid.size[0] += 1;
        }
        (grid.size[0] > 1).then_some(grid)
    }

    /// The cell of a line that lies `step` cells past its name.
    fn cell(self, side: usize, line: u32, step: u32) -> Field<'s> {
        let (down, across) = if side == 0 { (line + 1, step) } else { (step, line + 1) };
        self.corner.sheet.get(self.corner.row + down, self.corner.column + across)
    }

    /// One cell of each line.
    fn lane(self, side: usize, step: u32) -> Vec<Field<'s>> {
        (0..self.size[side]).map(|line| self.cell(side, line, step)).collect()
    }

    /// The lane that lies `beyond` cells past the last of the grid.
    fn margin(self, side: usize, beyond: u32) -> Vec<Field<'s>> {
        self.lane(side, self.size[1 - side] + beyond)
    }

    fn cells(self) -> impl Iterator<Item = Field<'s>> {
        (1..=self.size[1]).flat_map(move |step| self.lane(0, step))
    }

    fn sums(self, side: usize, decimal: Decimal) -> Vec<f64> {
        let cells = |line| (1..=self.size[1 - side]).map(move |step| self.cell(side, line, step));
        (0..self.size[side]).map(|line| sum(cells(line), decimal)).collect()
    }

    fn holds_sums(self, side: usize, lane: &[Field], decimal: Decimal) -> bool {
        let holds = |(field, sum): (&Field, f64)| !field.kind.is_number() || is_close(field.approximate(decimal), sum);
        lane.iter().zip(self.sums(side, decimal)).all(holds)
    }

    fn has_names(self, side: usize, names: &[Field]) -> bool {
        self.lane(side, 0).into_iter().zip(names).all(|(a, b)| agree(a, *b))
    }

    /// Limits that follow the plan's sums and a sign. Returns the cells between too.
    ///
    /// ```text
    ///       Lima  Ilo  Sent      Supply
    /// Puno  50    0    50    <=  60
    /// Ica   40    30   70    <=  70
    /// ```
    fn signed_limits(self, side: usize, decimal: Decimal) -> Option<(Vec<Limit<'s>>, Vec<Field<'s>>)> {
        let beyond =
            (2..=REACH).find(|&beyond| self.margin(side, beyond).into_iter().all(|f| relation(f).is_some()))?;
        let [sums, signs, amounts] = [beyond - 1, beyond, beyond + 1].map(|beyond| self.margin(side, beyond));
        let limit = |(&sign, amount)| Limit { amount, relation: relation(sign).map(|relation| (relation, sign)) };
        let limits = signs.iter().zip(amounts).map(limit).collect();
        self.holds_sums(side, &sums, decimal).then(|| (limits, [sums, signs].concat()))
    }

    /// The one labelled lane of numbers past the grid.
    ///
    /// ```text
    ///       Lima  Ilo  Supply
    /// Puno  50    10   60
    /// Ica   0     20   70
    /// ```
    fn labelled_margin(self, side: usize) -> Option<Vec<Field<'s>>> {
        let is_labelled = |&beyond: &u32| {
            let label = self.lane_label(side, self.size[1 - side] + beyond);
            label.amount_side().is_some() && self.margin(side, beyond).iter().all(|field| field.kind.is_number())
        };
        let mut lanes = (1..=2).filter(is_labelled);
        lanes.next().filter(|_| lanes.next().is_none()).map(|beyond| self.margin(side, beyond))
    }

    fn lane_label(self, side: usize, step: u32) -> Field<'s> {
        self.cell(1 - side, step - 1, 0)
    }

    /// Amounts elsewhere under a label, beside or below this side's names.
    ///
    /// ```text
    /// Stock
    /// Plant  Puno  Ica
    /// Units  60    70
    /// ```
    fn listed(self, side: usize, sheets: &'s [Sheet<'s>], grids: &[Grid]) -> Option<Vec<Field<'s>>> {
        let names = self.lane(side, 0);
        let starts = sheets.iter().flat_map(Sheet::rows).flat_map(Row::words).filter(|word| agree(*word, names[0]));
        let mut lists = starts.flat_map(|start| [(start, 0), (start, 1)]).filter_map(|(start, way)| {
            let cell = |line: u32, step: u32| match way {
                0 => start.sheet.get(start.row + line, start.column + step),
                _ => start.sheet.get(start.row + step, start.column + line),
            };
            let count = self.size[side];
            let is_entry = |(line, name): (u32, &Field)| {
                agree(cell(line, 0), *name) && cell(line, 1).kind.is_number() && !cell(line, 2).kind.is_number()
            };
            let is_whole =
                (0..).zip(&names).all(is_entry) && !(is_name(cell(count, 0)) && cell(count, 1).kind.is_number());
            let is_grid = grids.iter().any(|grid| key(grid.cell(way, 0, 0)) == key(start));
            (is_whole && !is_grid && labelled_side(cell(0, 1)).is_some())
                .then(|| (0..count).map(|line| cell(line, 1)).collect())
        });
        lists.next().filter(|_| lists.next().is_none())
    }

    /// Whether its numbers are a start for Solver, all 0 or all 1, or ship no more than the limits and meet half of them.
    fn is_plan(self, limits: &[Vec<Limit>; 2], decimal: Decimal) -> bool {
        let all_are = |value: f64| self.cells().all(|field| field.approximate(decimal) == value);
        let lines = [0, 1].into_iter().flat_map(|side| self.sums(side, decimal).into_iter().zip(&limits[side]));
        let lines: Vec<(f64, f64)> = lines.map(|(sum, limit)| (sum, limit.amount.approximate(decimal))).collect();
        let met = lines.iter().filter(|&&(sum, limit)| is_close(sum, limit)).count();
        let fits = lines.iter().all(|&(sum, limit)| sum < limit || is_close(sum, limit));
        all_are(0.0) || all_are(1.0) || fits && met * 2 >= lines.len()
    }

    /// Its limits, if it is a plan, and the cells that work them out.
    fn limits(
        self,
        sheets: &'s [Sheet<'s>],
        grids: &[Grid],
        decimal: Decimal,
    ) -> Option<([Vec<Limit<'s>>; 2], Vec<Field<'s>>)> {
        if let [Some(rows), Some(columns)] = [0, 1].map(|side| self.signed_limits(side, decimal)) {
            return Some(([rows.0, columns.0], [rows.1, columns.1].concat()));
        }
        let unsigned = |side: usize| {
            let amounts = self.listed(side, sheets, grids).or_else(|| self.labelled_margin(side))?;
            Some(amounts.into_iter().map(|amount| Limit { amount, relation: None }).collect::<Vec<_>>())
        };
        let limits = [unsigned(0)?, unsigned(1)?];
        let sums = [0, 1].into_iter().flat_map(|side| (1..=2).map(move |beyond| (side, self.margin(side, beyond))));
        let sums =
            sums.filter(|(side, lane)| self.holds_sums(*side, lane, decimal)).flat_map(|(_, lane)| lane).collect();
        self.is_plan(&limits, decimal).then_some((limits, sums))
    }
}

pub(super) fn find<'s>(sheets: &'s [Sheet<'s>], decimal: Decimal) -> Vec<Found<'s>> {
    let names = sheets.iter().flat_map(Sheet::rows).flat_map(Row::fields).filter(|field| !field.kind.is_number());
    let grids: Vec<Grid> = names.filter_map(Grid::at).take(MAX_GRIDS + 1).collect();
    if !(2..=MAX_GRIDS).contains(&grids.len()) {
        return Vec::new();
    }
    let mut found = Vec::new();
    // A grid is tried as a plan at the size of each other grid, since a heading such as "Used" may pass for a name.
    for costs in
        grids.iter().filter(|grid| grid.cells().filter(|cell| cell.kind.is_value()).count() * 2 > grid.cells().count())
    {
        let names = [0, 1].map(|side| costs.lane(side, 0));
        // Costs with amounts of their own are a tableau, and the plan's margins may be only its sums.
        let has_margin = [0, 1].into_iter().any(|side| {
            (1..=2).any(|beyond| costs.lane_label(side, costs.size[1 - side] + beyond).amount_side().is_some())
        });
        if has_margin || costs.limits(sheets, &grids, decimal).is_some() {
            continue;
        }
        let others = grids.iter().filter(|grid| key(grid.corner) != key(costs.corner));
        let twins = others
            .map(|&grid| Grid { size: costs.size, ..grid })
            .filter(|grid| (0..2).all(|side| grid.has_names(side, &names[side])));
        for plan in twins {
            let Some((limits, mut cells)) = plan.limits(sheets, &grids, decimal) else { continue };
            cells.extend(plan.cells());
            let rows = names[0].iter().map(|name| name.sheet.row_numbered(name.row)).collect();
            let matrix = limits::matrix(rows, names[1].iter().map(|name| name.column).collect());
            found.push(Found {
                candidate: Posed { matrix, routes: None, limits, objective: None }.candidate(decimal),
                cells,
            });
            break;
        }
    }
    found
}
