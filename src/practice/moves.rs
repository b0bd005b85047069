//! What a student can do, and its text in stored progress.

use crate::notation;
use crate::problem::{BigM, Cell, Line, Literal, Number, Side};
use crate::solve::given::is_epsilon;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Cell(Cell),
    /// The number that is being asked for.
    Value(BigM),
    /// Turns to another line's penalty or potential. In the Hungarian method, draws that line or rubs it out.
    Turn(Line),
    /// Leaves the rest of this round's reduced costs unwritten.
    Skip,
    /// The plan is optimal. In the Hungarian method, the lines are the fewest.
    Optimal,
    Hint,
}

impl Move {
    /// Rows and columns count from 1.
    pub(super) fn write(&self) -> String {
        match self {
            Self::Cell(cell) => format!("c{}.{}", cell.row + 1, cell.column + 1),
            Self::Value(value) => format!("n{}", notation::big_m(value)),
            Self::Turn(line) => format!("{}{}", ["u", "v"][line.side as usize], line.index + 1),
            Self::Skip => "s".to_owned(),
            Self::Optimal => "o".to_owned(),
            Self::Hint => "h".to_owned(),
        }
    }

    pub(super) fn read(text: &str, counts: [usize; 2]) -> Option<Self> {
        let index =
            |text: &str, side: Side| text.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < counts[side as usize]);
        let turn = |text, side: Side| Some(Self::Turn(side.line(index(text, side)?)));
        match text.split_at_checked(1)? {
            ("c", place) => {
                let (row, column) = place.split_once('.')?;
                Some(Self::Cell(Cell::new(index(row, Side::Source)?, index(column, Side::Destination)?)))
            }
            ("n", value) => read_big_m(value).map(Self::Value),
            ("u", row) => turn(row, Side::Source),
            ("v", column) => turn(column, Side::Destination),
            ("s", "") => Some(Self::Skip),
            ("o", "") => Some(Self::Optimal),
            ("h", "") => Some(Self::Hint),
            _ => None,
        }
    }
}

/// Reads `−3`, `2,5`, `1/3`, `ε`, or a number with a multiple of M, such as `2M − 3` or `4 − M`.
pub(crate) fn read_big_m(text: &str) -> Option<BigM> {
    let number = |text: &str| Literal::parse(text).ok()?.number();
    let mut plain = String::new();
    for sign in text.chars().filter(|sign| !matches!(sign, '(' | ')')) {
        match sign {
            '−' | '–' | '-' | '+' => plain = plain.trim_end().to_owned() + if sign == '+' { "+" } else { "-" },
            ' ' if plain.ends_with(['-', '+']) => {}
            _ => plain.push(sign.to_ascii_lowercase()),
        }
    }
    let Some((before, after)) = plain.trim().split_once('m') else {
        return if is_epsilon(&plain) { Some(Number::ZERO) } else { number(&plain) }.map(BigM::from);
    };
    let (value, multiple) = match after {
        "" => before.split_at(before.rfind(['-', '+']).unwrap_or(0)),
        _ => (after.starts_with(['-', '+']).then_some(after)?, before),
    };
    let m = if matches!(multiple, "" | "+" | "-") { number(&format!("{multiple}1")) } else { number(multiple) }?;
    Some(BigM { m, value: if value.is_empty() { Number::ZERO } else { number(value)? } })
}
