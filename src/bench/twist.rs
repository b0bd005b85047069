//! Changes that turn a seeded problem into an awkward one.

use oorandom::Rand64;

use crate::problem::{Cell, Draft, Literal, Objective, Problem, Scaled, Side};

/// How far from the diagonal a route of `band` may lie, in thousandths of a side.
const BAND: usize = 50;

/// A problem of whole numbers with the named change, or `None` for an unknown name.
pub(crate) fn twisted(problem: &Problem, twist: &str, seed: u64) -> Option<Problem> {
    let (rows, columns) = (problem.rows(), problem.columns());
    let mut random = Rand64::new(seed.into());
    let mut costs = Scaled::default();
    costs.reserve(rows * columns);
    for index in 0..rows * columns {
        let Cell { row, column } = Cell::new(index / columns, index % columns);
        let Some(cost) = problem.costs().int(index).map(|cost| cost.as_i64()) else {
            costs.push(&Literal::Forbidden).ok()?;
            continue;
        };
        let unless = |forbidden: bool| if forbidden { Literal::Forbidden } else { whole(cost) };
        let literal = match twist {
            "maximise" | "surplus" | "shortage" | "fine-amounts" => whole(cost),
            "15-digits" => with_digits(cost, 15, &mut random),
            "17-digits" => with_digits(cost, 17, &mut random),
            "forbidden" => unless(random.rand_range(0..10) != 0),
            "sparse" => unless(random.rand_range(0..100) != 0),
            "band" => unless((1000 * row / rows).abs_diff(1000 * column / columns) > BAND),
            "no-plan" => unless(3 * row < 2 * rows && 2 * column < columns),
            "equal" => whole(7),
            "product" => whole((row * column) as i64),
            "negative" => whole(-cost),
            "word-edge" => whole((i64::from(i32::MAX) - 1 - cost % 1000) * [1, -1][random.rand_range(0..2) as usize]),
            "full-range" => Literal::parse(&format!("{cost}e{}", random.rand_range(0..64) as i32 - 40)).ok()?,
            "offset" => whole(cost + 10_i64.pow(15)),
            "outliers" => whole(if random.rand_range(0..10) == 0 { 10_i64.pow(18) } else { cost }),
            _ => return None,
        };
        costs.push(&literal).ok()?;
    }
    let [supply, demand] = Side::BOTH.map(|side| {
        let factor = if twist == ["surplus", "shortage"][side as usize] { 3 } else { 1 };
        let mut tail =
            || if twist == "fine-amounts" { format!(".{:016}", random.rand_range(0..1 << 53)) } else { String::new() };
        problem.lines(side).map(|line| format!("{}{}", problem.amount(line) * factor.into(), tail())).collect()
    });
    let mut draft = Draft::from_matrix(costs, supply, demand);
    draft.objective = if twist == "maximise" { Objective::Max } else { problem.objective() };
    draft.problem().ok()
}

fn whole(digits: i64) -> Literal {
    Literal::Decimal { digits, places: 0 }
}

/// A number of this many significant digits that rounds to `cost`.
fn with_digits(cost: i64, significant: u32, random: &mut Rand64) -> Literal {
    // Three more digits are drawn, since the leading ones can be zeros.
    let mut places = significant + 3;
    let unit = 10_i128.pow(places);
    let noise = (random.rand_float() * unit as f64) as i128 + i128::from(random.rand_range(0..1 << 20));
    let mut digits = (i128::from(cost) * unit + noise % unit - unit / 2).abs();
    let excess = digits.checked_ilog10().map_or(0, |log| (log + 1).saturating_sub(significant));
    digits /= 10_i128.pow(excess);
    places -= excess;
    Literal::Decimal { digits: digits as i64, places }
}
