//! How long a run can take, judged before it starts. The unit is a cheap rule's look at one cell in one step.

use crate::problem::{Int, Side, Table};

/// What a cheap rule spends on a 55×55 table with a dummy line.
const QUICK: u64 = 111 * 55 * 56;
/// Exact numbers up to this many bits stay in machine words.
const WORD: u64 = 63;

/// The size of a table and, in bits, of its numbers.
#[derive(Clone, Copy)]
pub(crate) struct Widths {
    pub(crate) lines: u64,
    pub(crate) cost: u64,
    pub(crate) amount: u64,
    pub(crate) total_amount: u64,
}

fn bits(value: Int) -> u64 {
    (256 - value.leading_zeros()).into()
}

/// The effort of one exact operation whose result has up to this many bits.
pub(crate) fn operation(bits: u64) -> u64 {
    if bits <= WORD { 1 } else { bits + bits * bits / 256 }
}

/// `effort` is what the rule spends on each cell at each step.
pub(super) fn is_quick(table: &Table, effort: &dyn Fn(Widths) -> u64) -> bool {
    let lines = (table.rows() + table.columns()) as u64;
    let looks = lines * table.size() as u64;
    looks <= QUICK && {
        let costs = table.cells().map(|cell| table.cost(cell).value.abs());
        let amounts = Side::BOTH.map(|side| table.largest_amount(side));
        let widths = Widths {
            lines,
            cost: bits(costs.fold(table.problem().costs().scale(), Int::max)),
            amount: bits(amounts.into_iter().fold(table.amount_scale(), Int::max)),
            total_amount: bits(table.amounts(Side::Source).iter().sum()),
        };
        looks.saturating_mul(effort(widths)) <= QUICK
    }
}
