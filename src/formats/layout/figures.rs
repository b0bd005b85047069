//! Explains spare numbers by arithmetic: as totals, sizes, indexes, copies of the amounts, or a plan with its sums.

use std::collections::{BTreeMap, HashMap};

use super::{Costs, Layout};
use crate::formats::guard;
use crate::formats::numeral::Decimal;
use crate::formats::sheet::{Field, Row, sum};

/// How many cells the searches may look at for each spare number, which keeps them linear.
const LOOKS_EACH: usize = 16;
/// And how many more, which lets them try every place in a small file.
const LOOKS: usize = 200_000;

/// How many cells into its row a route's names may stand.
const WIDEST_LIST: usize = 8;

/// A number that is no cost, amount or name.
#[derive(Clone, Copy)]
pub(super) struct Spare<'s> {
    pub(super) row: Row<'s>,
    pub(super) column: u32,
    pub(super) value: f64,
    pub(super) is_explained: bool,
}

impl<'s> Spare<'s> {
    pub(super) fn field(&self) -> Field<'s> {
        self.row.get(self.column)
    }

    fn at(&self) -> (u32, u32) {
        (self.row.number, self.column)
    }
}

/// Solver leaves its sums a millionth off.
pub(super) fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * a.abs().max(b.abs()).max(1.0)
}

/// What a plan sends from each source and to each destination, and what it costs.
struct Sums {
    lines: [Vec<f64>; 2],
    cost: f64,
}

struct Search<'a, 's> {
    layout: &'a Layout<'s>,
    decimal: Decimal,
    amounts: [Vec<f64>; 2],
    /// In reading order.
    spares: &'a mut [Spare<'s>],
    looks: usize,
}

/// Marks the spare numbers of one sheet that follow from the problem, and returns the totals that any cell may state.
pub(super) fn explain<'s>(layout: &Layout<'s>, spares: &mut [Spare<'s>], decimal: Decimal) -> Vec<f64> {
    let amounts = layout.amounts.each_ref().map(|side| side.iter().map(|field| field.approximate(decimal)).collect());
    let mut search = Search { layout, decimal, amounts, spares, looks: 0 };
    let [supply, demand] = search.amounts.each_ref().map(|side| side.iter().sum::<f64>());
    let [rows, columns] = search.amounts.each_ref().map(Vec::len);
    let mut totals = vec![supply, demand, supply + demand, supply - demand, demand - supply];
    let mut lines = search.amounts.to_vec();
    for plan in search.plans() {
        totals.extend([plan.cost, plan.lines[0].iter().sum()]);
        for (sums, amounts) in plan.lines.into_iter().zip(&search.amounts) {
            lines.extend([amounts.iter().zip(&sums).map(|(amount, sum)| amount - sum).collect(), sums]);
        }
    }
    for count in [rows, columns, layout.costs.listed_routes()] {
        lines.extend([0, 1].map(|first| (first..first + count).map(|index| index as f64).collect()));
    }
    lines.iter().filter(|line| line.len() > 1).for_each(|line| search.mark_line(line));
    search.mark_sums_of_costs(&mut totals);
    search.mark_size([rows, columns]);
    totals
}

impl Search<'_, '_> {
    fn allow_looks(&mut self) {
        self.looks = LOOKS + LOOKS_EACH * self.spares.len();
    }

    /// The place of the first spare number at this cell or after it.
    fn seek(&mut self, at: (u32, u32)) -> usize {
        self.looks = self.looks.saturating_sub(1);
        self.spares.partition_point(|spare| spare.at() < at)
    }

    fn find(&mut self, at: (u32, u32)) -> Option<usize> {
        Some(self.seek(at)).filter(|&index| self.spares.get(index).is_some_and(|spare| spare.at() == at))
    }

    fn mark(&mut self, places: &[usize]) {
        places.iter().for_each(|&index| self.spares[index].is_explained = true);
    }

    /// Wherever these values stand in a row or in a column.
    ///
    /// ```text
    /// No  Plant  Lima  Supply  Check
    /// 1   Puno   4     50      50
    /// 2   Ica    3     70      70
    /// ```
    fn mark_line(&mut self, values: &[f64]) {
        self.allow_looks();
        for start in 0..self.spares.len() {
            if self.looks == 0 || !agree(self.spares[start].value, values[0]) {
                continue;
            }
            let (row, column) = self.spares[start].at();
            for (down, across) in [(0, 1), (1, 0)] {
                let holds = |(step, &value): (u32, &f64)| {
                    let index = self.find((row + step * down, column + step * across))?;
                    agree(self.spares[index].value, value).then_some(index)
                };
                let places: Option<Vec<usize>> = (0..).zip(values).map(holds).collect();
                self.mark(&places.unwrap_or_default());
            }
        }
    }

    /// The sum of a row or of a column of costs, with or without its amount.
    ///
    /// ```text
    /// Puno   4  2
    /// Ica    3  8
    /// Total  7  10
    /// ```
    fn mark_sums_of_costs(&mut self, totals: &mut Vec<f64>) {
        if self.spares.iter().all(|spare| spare.is_explained) {
            return;
        }
        let (rows, columns, transposed) = match &self.layout.costs {
            Costs::Grid { rows, columns, transposed } => (rows, columns, usize::from(*transposed)),
            Costs::Wrapped(_) => return,
            Costs::Routes { rows, column, .. } | Costs::Network { rows, column, .. } => {
                return totals.push(sum(rows.iter().map(|row| row.get(*column)), self.decimal));
            }
        };
        let (mut across, mut down) = (vec![None; rows.len()], vec![None; columns.len()]);
        let is_at_home = |spare: &&mut Spare| std::ptr::addr_eq(spare.row.sheet, rows[0].sheet);
        for spare in self.spares.iter_mut().filter(|spare| !spare.is_explained).filter(is_at_home) {
            let (costs, amount) = if let Ok(at) = rows.binary_search_by_key(&spare.row.number, |row| row.number) {
                let add = || sum(columns.iter().map(|&column| rows[at].get(column)), self.decimal);
                (*across[at].get_or_insert_with(add), self.amounts[transposed][at])
            } else if let Ok(at) = columns.binary_search(&spare.column) {
                let add = || sum(rows.iter().map(|row| row.get(spare.column)), self.decimal);
                (*down[at].get_or_insert_with(add), self.amounts[1 - transposed][at])
            } else {
                continue;
            };
            spare.is_explained = agree(spare.value, costs) || agree(spare.value, costs + amount);
        }
        totals.extend([across, down].into_iter().filter_map(|sums| sums.into_iter().sum::<Option<f64>>()));
    }

    /// The first numbers of the sheet, if they count its lines, with or without those of the amounts.
    ///
    /// ```text
    /// 1 2
    /// 4 2 50
    /// 20 30
    /// ```
    fn mark_size(&mut self, [rows, columns]: [usize; 2]) {
        let lines = self.layout.costs.rows();
        if lines.is_empty() {
            return;
        }
        let above =
            self.spares.iter().take(2).take_while(|spare| lines.iter().take(1).all(|l| spare.at().0 < l.number));
        let stated: Vec<f64> = above.map(|spare| spare.value).collect();
        let [rows, columns] = [rows as f64, columns as f64];
        if [[rows, columns], [columns, rows], [rows + 1.0, columns + 1.0]].iter().any(|size| stated == size) {
            self.mark(&[0, 1]);
        } else if rows == columns && stated.first() == Some(&rows) {
            self.mark(&[0]);
        }
    }

    /// That of the route on which a spare number is shipped. A network's stands in the number's own row.
    fn unit_cost(&self, index: usize, [source, destination]: [usize; 2]) -> f64 {
        let cost = match &self.layout.costs {
            Costs::Network { column, .. } => Some(self.spares[index].row.get(*column)),
            _ => self.layout.cost(source, destination),
        };
        cost.map_or(0.0, |field| field.approximate(self.decimal))
    }

    /// Takes these spare numbers, each on its route, for a plan if they ship all that they can and no more, or if they
    /// are the zeros or ones that a Solver model starts from.
    fn accept_plan(&mut self, shipments: &[(usize, [usize; 2])], routes: usize) -> Option<Sums> {
        let mut lines = self.amounts.each_ref().map(|side| vec![0.0; side.len()]);
        let values = || shipments.iter().map(|&(index, _)| self.spares[index].value);
        for (value, (_, ends)) in values().zip(shipments) {
            (0..2).for_each(|side| lines[side][ends[side]] += value);
        }
        if self.layout.network().is_some() {
            // What a place passes on draws on neither of its amounts.
            let [sent, received] = &mut lines;
            for (sent, received) in sent.iter_mut().zip(received) {
                let passed = sent.min(*received);
                (*sent, *received) = (*sent - passed, *received - passed);
            }
        }
        let pairs = || lines.iter().flatten().zip(self.amounts.iter().flatten());
        let fits =
            pairs().all(|(&sum, &limit)| sum <= limit || agree(sum, limit)) && values().all(|value| value > -1e-6);
        let is_whole = self.amounts.iter().any(|side| agree(lines[0].iter().sum(), side.iter().sum()));
        let is_start =
            shipments.len() == routes && [0.0, 1.0].iter().any(|&start| values().all(|value| value == start));
        if shipments.is_empty() || !(fits && is_whole || is_start) {
            return None;
        }
        let mut cost = 0.0;
        for &(index, ends) in shipments {
            cost += self.unit_cost(index, ends) * self.spares[index].value;
            self.spares[index].is_explained = true;
        }
        Some(Sums { lines, cost })
    }

    /// A grid of the problem's shape with this first cell, where an empty cell ships nothing.
    ///
    /// ```text
    /// Puno    4   2   50      20  30
    /// Ica     3   8   70      70
    /// Demand  90  30
    /// ```
    fn plan_at(&mut self, (top, left): (u32, u32), transposed: bool) -> Option<Sums> {
        let [height, width] = [transposed, !transposed].map(|side| self.amounts[usize::from(side)].len());
        let mut shipments = Vec::new();
        for row in 0..height {
            let [start, end] = [left, left + width as u32].map(|column| self.seek((top + row as u32, column)));
            self.looks = self.looks.saturating_sub(end - start);
            for index in start..end {
                let column = (self.spares[index].column - left) as usize;
                shipments.push((index, if transposed { [column, row] } else { [row, column] }));
            }
        }
        self.looks = self.looks.saturating_sub(width);
        let is_free = shipments.iter().all(|&(index, _)| !self.spares[index].is_explained);
        if is_free { self.accept_plan(&shipments, height * width) } else { None }
    }

    fn plans(&mut self) -> Vec<Sums> {
        self.allow_looks();
        let mut plans = self.plans_in_list();
        let Costs::Grid { rows, columns, transposed } = &self.layout.costs else { return plans };
        let (rows, columns, transposed) = (rows.len() as u32, columns.len() as u32, *transposed);
        for index in 0..self.spares.len() {
            if self.spares[index].is_explained {
                continue;
            }
            // A plan's first number need not be in its first cell.
            let (row, column) = self.spares[index].at();
            let corners = (0..rows.min(row + 1))
                .flat_map(|up| (0..columns.min(column + 1)).map(move |back| (row - up, column - back)));
            for corner in corners {
                if self.looks == 0 {
                    return plans;
                }
                if let Some(plan) = self.plan_at(corner, transposed) {
                    plans.push(plan);
                    break;
                }
            }
        }
        plans
    }

    /// A column of shipments beside the names of their routes, with what a unit and what the whole of each one costs.
    ///
    /// ```text
    /// From  To    Cost  Flow  Paid
    /// Puno  Lima  4     20    80
    /// Puno  Ilo   2     30    60
    /// ```
    fn plans_in_list(&mut self) -> Vec<Sums> {
        let places = self.layout.names.each_ref().map(|names| {
            names.iter().enumerate().map(|(index, name)| (name.as_str(), index)).collect::<HashMap<&str, usize>>()
        });
        let mut columns = BTreeMap::<u32, Vec<(usize, [usize; 2])>>::new();
        let mut next = 0;
        for spares in self.spares.chunk_by(|a, b| a.row.number == b.row.number) {
            let names = || spares[0].row.fields().take(WIDEST_LIST);
            let end = |side: usize, other: Option<u32>| {
                let mut free = names().filter(|field| Some(field.column) != other);
                free.find_map(|field| Some((field.column, *places[side].get(&*guard::removed(field.text))?)))
            };
            if let Some((first, source)) = end(0, None)
                && let Some((_, destination)) = end(1, Some(first))
            {
                for (index, spare) in (next..).zip(spares) {
                    columns.entry(spare.column).or_default().push((index, [source, destination]));
                }
            }
            next += spares.len();
        }
        let routes = self.layout.costs.listed_routes();
        let mut plans = Vec::new();
        for shipments in columns.values() {
            let Some(plan) = self.accept_plan(shipments, routes) else { continue };
            plans.push(plan);
            for &(index, ends) in shipments {
                let (Spare { row, value, .. }, unit) = (self.spares[index], self.unit_cost(index, ends));
                let [start, end] = [row.number, row.number + 1].map(|number| self.seek((number, 0)));
                for spare in &mut self.spares[start..end] {
                    let is_name = places.iter().any(|names| names.contains_key(spare.field().text));
                    spare.is_explained |= is_name || agree(spare.value, unit) || agree(spare.value, unit * value);
                }
            }
        }
        plans
    }
}
