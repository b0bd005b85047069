//! One problem in many layouts: the reader returns that problem or asks, and never another.

use std::cell::{Cell, RefCell};

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::testing::check_seeded;

#[derive(Clone, Debug)]
struct Case {
    costs: Vec<Vec<u32>>,
    supply: Vec<u32>,
    demand: Vec<u32>,
    /// Whether the supply, and the demand, come before the costs.
    first: [bool; 2],
    /// Whether the supply, and the demand, have a label.
    labels: [bool; 2],
    names: bool,
    title: bool,
    corner: bool,
    extra: Extra,
    separator: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Extra {
    Nothing,
    Note,
    Totals,
    PlanBeside,
    PlanBelow,
    /// A column that belongs to the problem, so that no reading may open at once.
    Maximum,
}

fn cases() -> impl Strategy<Value = Case> {
    use Extra::*;
    let numbers =
        (2..6usize, 2..6usize).prop_flat_map(|(m, n)| (vec(vec(2..30u32, n), m), vec(31..99u32, m), vec(31..99u32, n)));
    let extra = proptest::sample::select(vec![Nothing, Note, Totals, PlanBeside, PlanBelow, Maximum]);
    let separator = proptest::sample::select(vec![",", ";", "\t"]);
    (numbers, any::<[bool; 8]>(), extra, separator).prop_map(
        |((costs, mut supply, mut demand), on, extra, separator)| {
            let [offered, wanted] = [&supply, &demand].map(|side| side.iter().sum::<u32>());
            if on[7] {
                supply[0] += wanted.saturating_sub(offered);
                demand[0] += offered.saturating_sub(wanted);
            }
            let (first, labels) = ([on[0], on[1]], [on[2], on[3]]);
            Case { costs, supply, demand, first, labels, names: on[4], title: on[5], corner: on[6], extra, separator }
        },
    )
}

fn texts(numbers: &[u32]) -> Vec<String> {
    numbers.iter().map(u32::to_string).collect()
}

impl Case {
    fn north_west_plan(&self) -> Vec<Vec<u32>> {
        let mut wanted = self.demand.clone();
        let row = |&(mut left): &u32| {
            let ship = |wanted: &mut u32| {
                let amount = left.min(*wanted);
                (left, *wanted) = (left - amount, *wanted - amount);
                amount
            };
            wanted.iter_mut().map(ship).collect()
        };
        self.supply.iter().map(row).collect()
    }

    fn line(&self, name: &str, mut cells: Vec<String>, amount: &str) -> Vec<String> {
        cells.insert(if self.first[0] { 0 } else { cells.len() }, amount.to_owned());
        if self.names || self.labels[1] {
            cells.insert(0, name.to_owned());
        }
        cells
    }

    fn file(&self) -> String {
        let name = |stem: &str, index: usize| if self.names { format!("{stem} {}", index + 1) } else { String::new() };
        let label = |side: usize| if self.labels[side] { ["Oferta", "Demanda"][side] } else { "" };
        let plan = self.north_west_plan();
        let mut lines = Vec::new();
        for (index, (costs, supply)) in self.costs.iter().zip(&self.supply).enumerate() {
            let mut line = self.line(&name("Mina", index), texts(costs), &supply.to_string());
            match self.extra {
                Extra::PlanBeside => line.extend([String::new()].into_iter().chain(texts(&plan[index]))),
                Extra::Maximum => line.push((1000 + 7 * index).to_string()),
                _ => {}
            }
            lines.push(line);
        }
        let corner = if self.corner { self.supply.iter().sum::<u32>().to_string() } else { String::new() };
        lines.insert(if self.first[1] { 0 } else { lines.len() }, self.line(label(1), texts(&self.demand), &corner));
        let mut header = self.line("", (0..self.demand.len()).map(|index| name("Puerto", index)).collect(), label(0));
        header.extend((self.extra == Extra::Maximum).then(|| "Máximo".to_owned()));
        lines.insert(0, header);
        if self.title {
            lines.splice(0..0, [vec!["Cemento 2024".to_owned()], Vec::new()]);
        }
        match self.extra {
            Extra::Note => lines.extend([Vec::new(), vec!["Camiones".to_owned(), "7".to_owned()]]),
            Extra::Totals if self.names => {
                let sums: Vec<u32> =
                    (0..self.demand.len()).map(|j| self.costs.iter().map(|row| row[j]).sum()).collect();
                lines.push(self.line("Total", texts(&sums), ""));
            }
            Extra::PlanBelow => {
                lines.push(Vec::new());
                lines.extend(
                    plan.iter().enumerate().map(|(index, row)| self.line(&name("Mina", index), texts(row), "")),
                );
            }
            _ => {}
        }
        lines.iter().map(|line| line.join(self.separator) + "\n").collect()
    }

    fn expected(&self) -> String {
        let costs: Vec<String> = self.costs.iter().map(|row| texts(row).join(",")).collect();
        format!("{} | {} | {}", costs.join(";"), texts(&self.supply).join(","), texts(&self.demand).join(","))
    }
}

#[test]
fn a_problem_in_any_layout_is_read_or_asked_about() {
    const CASES: u32 = 2000;
    let (opened, misread) = (Cell::new(0), RefCell::new(Vec::new()));
    check_seeded(CASES, cases(), |case| {
        let file = case.file();
        let Ok(works) = read(file.as_bytes(), &ReadOptions::default()) else {
            let is_plain = case.labels == [true; 2] && matches!(case.extra, Extra::Nothing | Extra::Note);
            return assert!(!is_plain, "{file}\n{}", shown(&file, "", numbers));
        };
        if case.extra == Extra::Maximum || numbers(&works[0].draft) != case.expected() {
            misread.borrow_mut().push(format!("{file}=> {}\n", numbers(&works[0].draft)));
        }
        opened.set(opened.get() + 1);
    });
    let misread = misread.into_inner();
    assert!(misread.is_empty(), "{} misread:\n{}", misread.len(), misread[..misread.len().min(8)].concat());
    assert!(opened.get() > CASES / 3, "a reader that always asks is no reader: {}", opened.get());
}
