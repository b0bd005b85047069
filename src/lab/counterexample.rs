//! Finds a small problem on which a rule loses, then shrinks it until no one change keeps the loss. The search is
//! seeded, so a rule always gets the same answer.

use oorandom::Rand32;

use super::compare::Outcome;
use crate::explain::{Board, Shape};
use crate::formats::document::Section;
use crate::heuristics::{Heuristic, Options};
use crate::problem::{Draft, Flow, Int, Lanes, Number, Scaled, Side, Table};
use crate::setup::{Method, Setup, Work};
use crate::solve;
use crate::wording::methods::describe;
use crate::wording::t;

/// Rows and columns, the smallest first.
const SIZES: [[usize; 2]; 9] = [[2, 2], [2, 3], [3, 2], [3, 3], [3, 4], [4, 3], [4, 4], [5, 5], [6, 6]];
const TRIES_PER_SIZE: usize = 300;
pub(crate) const TRIES: usize = SIZES.len() * TRIES_PER_SIZE;
const LARGEST_DRAW: u32 = 20;

/// A balanced problem whose numbers are all positive and whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Small {
    /// Row by row.
    costs: Vec<i32>,
    amounts: [Vec<i32>; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Finding {
    /// The rule's plan costs `total`, and the rival's only `better`.
    Loses {
        problem: Small,
        total: Number,
        better: Number,
    },
    /// The rule never lost where it finished, but it cannot finish this problem.
    Halts(Small),
    Nothing,
}

/// Against [`Method::Optimal`], to lose is to miss the optimum. `progress` hears the share of the tries made.
pub(crate) fn search(rule: &Heuristic, rival: &Method, progress: &mut dyn FnMut(f64)) -> Finding {
    let (mut random, mut halting) = (Rand32::new(0), None);
    for attempt in 0..TRIES {
        let problem = Small::random(SIZES[attempt / TRIES_PER_SIZE], &mut random);
        match problem.judge(rule, rival) {
            Finding::Nothing => {}
            Finding::Halts(problem) => halting = halting.or(Some(problem)),
            Finding::Loses { .. } => return problem.shrunk(rule, rival),
        }
        progress((attempt + 1) as f64 / TRIES as f64);
    }
    halting.map_or(Finding::Nothing, |problem| problem.shrunk(rule, rival))
}

fn shipments(table: &Table, rule: &Heuristic) -> Option<Vec<Flow>> {
    solve::shipments(table, rule, &Options::default(), &mut |_| ()).ok()
}

impl Finding {
    /// The problem with the rule's run, for the player.
    pub(crate) fn work(&self, rule: &Heuristic) -> Option<Work> {
        let (Self::Loses { problem, .. } | Self::Halts(problem)) = self else { return None };
        let setup = Setup { method: Method::Heuristic(rule.clone()), ..Setup::default() };
        Some(Work { draft: problem.draft(), setup, step: None })
    }

    /// The rule's plan beside the better one, each as a tableau under its total. A halted rule has the bare problem.
    pub(crate) fn tableaus(&self, rule: &Heuristic, rival: &Method) -> Vec<Section> {
        let (Self::Loses { problem, .. } | Self::Halts(problem)) = self else { return Vec::new() };
        let draft = problem.draft();
        let Ok(Ok(table)) = draft.problem().map(Table::new) else { return Vec::new() };
        let shape = Shape::new(&draft, Some(&table), false);
        let tableau = |heading, flows: Option<Vec<Flow>>| {
            let mut board = Board::new(&draft, Some(&table), shape, shape.whole());
            let used: Vec<Flow> = flows.into_iter().flatten().filter(|flow| flow.amount != 0).collect();
            board.show_flows(&table, &used);
            Section::new(heading, vec![board.block()])
        };
        let Self::Loses { total, better, .. } = self else { return vec![tableau(t!(loss_name), None)] };
        let (name, flows) = match rival.heuristic() {
            Some(other) => (describe(rival).name, shipments(&table, other)),
            None => (t!(loss_optimum), solve::textbook_optimum(&table).optimum().map(|best| best.flows().to_vec())),
        };
        vec![
            tableau(t!(loss_plan, total = total), shipments(&table, rule)),
            tableau(format!("{name}: {better}"), flows),
        ]
    }
}

impl Small {
    fn random([rows, columns]: [usize; 2], random: &mut Rand32) -> Self {
        let mut draw = |count| (0..count).map(|_| random.rand_range(1..LARGEST_DRAW + 1) as i32).collect();
        Self { costs: draw(rows * columns), amounts: [draw(rows), draw(columns)] }.balanced()
    }

    /// The last line of the side with less takes the difference.
    fn balanced(mut self) -> Self {
        let surplus = self.amounts[0].iter().sum::<i32>() - self.amounts[1].iter().sum::<i32>();
        if let Some(last) = self.amounts[usize::from(surplus > 0)].last_mut() {
            *last += surplus.abs();
        }
        self
    }

    fn draft(&self) -> Draft {
        let [supply, demand] = self.amounts.each_ref().map(|side| side.iter().map(i32::to_string).collect());
        Draft::from_matrix(Scaled::from_lanes(Int::ONE, Lanes::I32(self.costs.clone())), supply, demand)
    }

    fn judge(&self, rule: &Heuristic, rival: &Method) -> Finding {
        let Ok(Ok(table)) = self.draft().problem().map(Table::new) else { return Finding::Nothing };
        let total = |rule| Outcome::of_steps(&table, &shipments(&table, rule)?, false).total().cloned();
        let Some(own) = total(rule) else { return Finding::Halts(self.clone()) };
        let other = match rival {
            Method::Heuristic(rival) => total(rival),
            Method::Optimal | Method::Hungarian | Method::Given(_) => solve::textbook_optimum(&table).total().cloned(),
        };
        match other {
            Some(better) if better < own => Finding::Loses { problem: self.clone(), total: own, better },
            _ => Finding::Nothing,
        }
    }

    /// Each change takes a line away or lowers a number, so this ends.
    fn shrunk(mut self, rule: &Heuristic, rival: &Method) -> Finding {
        let kind = |problem: &Self| std::mem::discriminant(&problem.judge(rule, rival));
        let wanted = kind(&self);
        while let Some(simpler) = self.simpler().into_iter().find(|simpler| kind(simpler) == wanted) {
            self = simpler;
        }
        self.judge(rule, rival)
    }

    /// The boldest changes first.
    fn simpler(&self) -> Vec<Self> {
        let [rows, columns] = self.amounts.each_ref().map(Vec::len);
        let mut options = Vec::new();
        for (side, count) in Side::BOTH.into_iter().zip([rows, columns]).filter(|&(_, count)| count > 1) {
            options.extend((0..count).map(|index| self.without(side, index)));
        }
        let cuts = |value: i32| [value - 1, value / 2, 1].into_iter().filter(move |&cut| cut > 0 && cut < value);
        let mut change = |edit: &dyn Fn(&mut Self)| {
            let mut changed = self.clone();
            edit(&mut changed);
            options.push(changed);
        };
        for (place, &cost) in self.costs.iter().enumerate() {
            let (row, column) = (place / columns, place % columns);
            for cut in cuts(self.amounts[0][row].min(self.amounts[1][column])) {
                change(&|problem| {
                    problem.amounts[0][row] -= cut;
                    problem.amounts[1][column] -= cut;
                });
            }
            cuts(cost).for_each(|cut| change(&|problem| problem.costs[place] -= cut));
        }
        options
    }

    fn without(&self, side: Side, index: usize) -> Self {
        let columns = self.amounts[1].len();
        let stays = |place: &usize| index != if side == Side::Source { place / columns } else { place % columns };
        let mut amounts = self.amounts.clone();
        amounts[side as usize].remove(index);
        Self { costs: (0..self.costs.len()).filter(stays).map(|place| self.costs[place]).collect(), amounts }.balanced()
    }
}
