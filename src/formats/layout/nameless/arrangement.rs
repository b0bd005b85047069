//! The ways in which lines of numbers divide into costs, supplies and demands.

use super::lines::{NumberLine, Part, has_captions};
use crate::formats::numeral::Decimal;
use crate::formats::sheet::{Field, is_near, sum};
use crate::problem::Side;

const SUPPLY: Part = Part::Amounts(Side::Source);
const DEMAND: Part = Part::Amounts(Side::Destination);
/// The commonest first.
const ORDERS: [[Part; 3]; 6] = [
    [SUPPLY, DEMAND, Part::Costs],
    [Part::Costs, SUPPLY, DEMAND],
    [DEMAND, SUPPLY, Part::Costs],
    [Part::Costs, DEMAND, SUPPLY],
    [SUPPLY, Part::Costs, DEMAND],
    [DEMAND, Part::Costs, SUPPLY],
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub(super) rows: usize,
    pub(super) columns: usize,
}

/// How far an arrangement is from what people usually write. The earlier field weighs more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Oddness {
    /// The file states the number of columns first.
    pub(super) sizes_swapped: bool,
    /// The sources are in columns.
    pub(super) transposed: bool,
    /// The costs stand between the two lists.
    lists_apart: bool,
    pub(super) is_not_tableau: bool,
}

pub(super) struct Arrangement<'l, 's> {
    /// The value of the `order` flag that chooses it.
    pub(super) order: String,
    /// Those of the sources, then those of the destinations.
    pub(super) amounts: [Vec<Field<'s>>; 2],
    /// The lines of the costs. In a tableau each has a supply too.
    pub(super) costs: &'l [NumberLine<'s>],
    pub(super) size: Size,
    /// The lines are not the rows of costs.
    pub(super) is_wrapped: bool,
    /// A caption or an empty line bounds each list at both ends, so it is no row of a table.
    pub(super) is_parted: bool,
    pub(super) oddness: Oddness,
    /// The difference between the totals, as a share of the larger.
    pub(super) imbalance: f64,
}

fn totals(amounts: &[Vec<Field>; 2], decimal: Decimal) -> [f64; 2] {
    amounts.each_ref().map(|side| sum(side.iter().copied(), decimal))
}

fn imbalance([supply, demand]: [f64; 2]) -> f64 {
    if is_near(supply, demand) { 0.0 } else { (supply - demand).abs() / supply.abs().max(demand.abs()) }
}

/// Takes the next lines, if exactly `count` values end with one of them and no caption gives them to another part.
fn take<'l, 's>(rest: &mut &'l [NumberLine<'s>], count: usize, part: Part) -> Option<&'l [NumberLine<'s>]> {
    let mut taken = 0;
    let last = rest.iter().position(|line| {
        taken += line.values.len();
        taken >= count
    })?;
    let lines;
    (lines, *rest) = rest.split_at(last + 1);
    let belongs = |line: &NumberLine| !line.is_named && line.caption.is_none_or(|caption| caption == part);
    (taken == count && lines.iter().all(belongs) && !lines[1..].iter().any(|line| line.starts_block)).then_some(lines)
}

/// The three parts, one after another.
///
/// ```text
/// 50 70
/// 40 65 15
/// 4 2 1      (and a second row)
/// ```
fn in_order<'l, 's>(
    mut rest: &'l [NumberLine<'s>],
    order: [Part; 3],
    size: Size,
    transposed: bool,
    decimal: Decimal,
) -> Option<Arrangement<'l, 's>> {
    let (mut amounts, mut costs) = ([Vec::new(), Vec::new()], &rest[..0]);
    let (mut is_wrapped, mut is_parted) = (false, true);
    for part in order {
        let Part::Amounts(side) = part else {
            costs = take(&mut rest, size.rows.checked_mul(size.columns)?, part)?;
            is_wrapped |= costs.iter().any(|line| line.values.len() != size.columns);
            continue;
        };
        let count = if (side == Side::Source) != transposed { size.rows } else { size.columns };
        let lines = take(&mut rest, count, part)?;
        is_wrapped |= lines.len() != 1 && lines.len() != count;
        let ends_block = rest.first().is_none_or(|next| next.starts_block || next.caption.is_some());
        is_parted &= ends_block && (lines[0].starts_block || lines[0].caption.is_some());
        amounts[side as usize] = lines.iter().flat_map(|line| line.values.fields()).collect();
    }
    let names = order.map(|part| match part {
        SUPPLY => "supply",
        DEMAND => "demand",
        Part::Costs => "costs",
    });
    let oddness =
        Oddness { sizes_swapped: false, transposed, lists_apart: order[1] == Part::Costs, is_not_tableau: true };
    let imbalance = imbalance(totals(&amounts, decimal));
    (rest.is_empty() && !(transposed && is_wrapped)).then(|| Arrangement {
        order: names.join(","),
        amounts,
        costs,
        size,
        is_wrapped,
        is_parted,
        oddness,
        imbalance,
    })
}

/// Each row of costs with its supply, and then the demands. The corner is missing, 0 or a total.
///
/// ```text
/// 4 2 50
/// 3 8 70
/// 40 80
/// ```
pub(super) fn tableau<'l, 's>(lines: &'l [NumberLine<'s>], decimal: Decimal) -> Option<Arrangement<'l, 's>> {
    let (foot, body) = lines.split_last()?;
    let size = Size { rows: body.len(), columns: body.first()?.values.len() - 1 };
    let is_row = |line: &NumberLine| line.values.len() == size.columns + 1 && !line.is_named;
    let is_body = body.iter().all(is_row) && body[1..].iter().all(|line| !line.starts_block && line.caption.is_none());
    let is_foot = (size.columns..=size.columns + 1).contains(&foot.values.len()) && foot.caption != Some(SUPPLY);
    if !is_body || !is_foot || foot.is_named {
        return None;
    }
    let amounts =
        [body.iter().map(|line| line.values.last()).collect(), foot.values.fields().take(size.columns).collect()];
    let totals = totals(&amounts, decimal);
    let corner = foot.values.fields().nth(size.columns).map_or(0.0, |corner| corner.approximate(decimal));
    (corner == 0.0 || totals.iter().any(|&total| is_near(corner, total))).then(|| Arrangement {
        order: "tableau".to_owned(),
        amounts,
        costs: body,
        size,
        is_wrapped: false,
        is_parted: false,
        oddness: Oddness::default(),
        imbalance: imbalance(totals),
    })
}

/// Whether the lines balance as a tableau with its demands on top, and its supplies at either end of the rows.
///
/// ```text
///    40 80
/// 50  4  2
/// 70  3  8
/// ```
pub(super) fn balances_from_top(lines: &[NumberLine], decimal: Decimal) -> bool {
    let [top, body @ ..] = lines else { return false };
    let demand = sum(top.values.fields(), decimal);
    body.iter().all(|line| line.values.len() == top.values.len() + 1)
        && (is_near(demand, sum(body.iter().map(|line| line.values.first()), decimal))
            || is_near(demand, sum(body.iter().map(|line| line.values.last()), decimal)))
}

/// Every order in which the lines make three parts of this size. Only a caption can put the sources in columns.
pub(super) fn separate<'l, 's>(lines: &'l [NumberLine<'s>], size: Size, decimal: Decimal) -> Vec<Arrangement<'l, 's>> {
    let mut found = Vec::new();
    for order in ORDERS {
        found.extend(in_order(lines, order, size, false, decimal));
        if has_captions(lines) {
            found.extend(in_order(lines, order, size, true, decimal));
        }
    }
    found
}

impl Arrangement<'_, '_> {
    pub(super) fn is_balanced(&self) -> bool {
        self.imbalance == 0.0
    }

    /// Whether the other is no rival: it is odder and balances clearly worse, or is as odd and alone fails to balance.
    pub(super) fn rules_out(&self, other: &Self) -> bool {
        if self.is_wrapped != other.is_wrapped {
            return other.is_wrapped;
        }
        if self.oddness == other.oddness {
            return self.is_balanced() && !other.is_balanced();
        }
        let has_same_totals = is_near(self.imbalance, other.imbalance);
        let is_clearly_nearer = self.imbalance < other.imbalance && other.imbalance > (2.0 * self.imbalance).min(0.5);
        self.oddness < other.oddness && (has_same_totals || is_clearly_nearer)
    }
}
