//! The problem as a linear program, for other solvers.

use std::fmt::Write;

use crate::problem::{Cell, Int, Line, Number, Objective, PlaceField, Problem, RouteField, Side};
use crate::wording::t;

/// Significant digits of a fraction: more than a float holds.
const LP_DIGITS: u32 = 20;
const LP_LINE: usize = 100;

/// A decimal: exact where there is one.
fn lp_number(number: &Number) -> String {
    let text = number.to_string();
    if text.contains('/') { crate::notation::rounded(number, LP_DIGITS).to_string() } else { text }
}

fn lp_comment(text: &str) -> String {
    let printable = text.chars().map(|sign| if sign.is_control() { ' ' } else { sign });
    format!("\\ {}\n", printable.take(2 * LP_LINE).collect::<String>())
}

/// Solvers limit the length of a line, so a long sum is wrapped.
fn lp_sum(label: &str, terms: impl Iterator<Item = String>) -> String {
    let (mut text, mut line_start) = (format!(" {label}:"), 0);
    for term in terms {
        if text.len() + term.len() > line_start + LP_LINE {
            text.push_str("\n ");
            line_start = text.len();
        }
        text.extend([" ", &term]);
    }
    text
}

/// The model in CPLEX LP format. Names appear only in comments, so that none can break it.
pub(crate) fn lp(problem: &Problem) -> String {
    let about = if problem.is_plain() { t!(file_lp_about) } else { t!(file_lp_about_network) };
    let mut text: String = [problem.name(), &about].into_iter().filter(|t| !t.is_empty()).map(lp_comment).collect();
    text += if problem.objective() == Objective::Max { "Maximize\n" } else { "Minimize\n" };
    text + &if problem.is_plain() { plain(problem) } else { general(problem) } + "End\n"
}

fn term(factor: &Number, variable: &str) -> String {
    format!("{} {} {variable}", if factor.is_negative() { '-' } else { '+' }, lp_number(&factor.abs()))
}

fn plain(problem: &Problem) -> String {
    let variable = |cell: Cell| format!("x_{}_{}", cell.row + 1, cell.column + 1);
    let label = |line: Line| format!("{}_{}", ["supply", "demand"][line.side as usize], line.index + 1);
    let cells = |line: Line| (0..problem.count(line.side.other())).map(move |other| line.cell(other));
    let allowed = |line: Line| cells(line).filter(|&cell| problem.allows(cell));
    let term = |cell: Cell| Some(term(&problem.cost(cell)?, &variable(cell)));
    // A sum needs a term, even where every route is forbidden.
    let nothing = |is_empty: bool| is_empty.then(|| "0 nothing".to_owned());
    let mut terms = problem.lines(Side::Source).flat_map(cells).filter_map(term).peekable();
    let mut text = lp_sum("Z", nothing(terms.peek().is_none()).into_iter().chain(terms));
    text += "\nSubject To\n";
    for side in Side::BOTH {
        let relation = if problem.total(side) > problem.total(side.other()) { "<=" } else { "=" };
        for line in problem.lines(side) {
            // A fraction's denominator multiplies its row, so that the totals still balance exactly.
            let amount = problem.amount(line);
            let denominator = amount.parts().filter(|_| amount.to_string().contains('/')).map(|(_, below)| below);
            let factor = denominator.map(|below| Number::ratio(below, Int::ONE));
            let shown = factor.as_ref().map(|factor| format!("{factor} ")).unwrap_or_default();
            let terms = allowed(line).map(|cell| format!("+ {shown}{}", variable(cell)));
            let sum = lp_sum(&label(line), nothing(allowed(line).next().is_none()).into_iter().chain(terms));
            let _ = writeln!(
                text,
                "{}{sum} {relation} {}",
                lp_comment(problem.line_name(line)),
                amount * factor.unwrap_or(Number::ONE)
            );
        }
    }
    text
}

/// Each place balances what arrives, what it supplies and what it lacks against what leaves and its demand.
fn general(problem: &Problem) -> String {
    let places = problem.place_count();
    let (mut objective, mut bounds) = (vec!["0 nothing".to_owned()], String::new());
    let (mut balances, mut arrivals) = (vec![Vec::new(); places], vec![Vec::new(); places]);
    problem.each_route(|route, [from, to], outlay| {
        let variable = format!("x_{}_{}", from + 1, to + 1 - problem.rows());
        objective.push(term(&problem.as_objective(problem.money(outlay)), &variable));
        arrivals[to].push(format!("+ {variable}"));
        if from != to {
            balances[from].push(format!("- {variable}"));
            balances[to].push(format!("+ {variable}"));
        }
        let least = lp_number(&problem.on(RouteField::Minimum, route).unwrap_or(Number::ZERO));
        let _ = match problem.on(RouteField::Capacity, route) {
            Some(most) => writeln!(bounds, " {least} <= {variable} <= {}", lp_number(&most)),
            None if least != "0" => writeln!(bounds, " {variable} >= {least}"),
            None => Ok(()),
        };
    });
    let mut constraints = String::new();
    let mut constrain = |label: String, mut terms: Vec<String>, relation: &str, amount: &Number, name: &str| {
        terms.extend(terms.is_empty().then(|| "0 nothing".to_owned()));
        let sum = lp_sum(&label, terms.into_iter());
        let _ = writeln!(constraints, "{}{sum} {relation} {}", lp_comment(name), lp_number(amount));
    };
    for (place, (mut balance, arrivals)) in balances.into_iter().zip(arrivals).enumerate() {
        let (name, named) = (problem.place_name(place), |stem: &str| format!("{stem}_{}", place + 1));
        let [supply, demand] = Side::BOTH.map(|side| problem.quantity(problem.scaled_amount(side, place)));
        let mut priced = |field: PlaceField, stem: &str| {
            objective.push(term(&problem.as_objective(problem.at(field, place)?), &named(stem)));
            Some(format!("+ {}", named(stem)))
        };
        if !supply.is_zero() {
            let supplied = priced(PlaceField::SourceCost, "supplied");
            let uses = supplied.iter().cloned().chain(priced(PlaceField::SurplusCost, "left")).collect();
            constrain(named("supply"), uses, "=", &supply, name);
            balance.extend(supplied);
        }
        if problem.may_leave(Side::Destination, place) {
            balance.extend(priced(PlaceField::ShortageCost, "unmet"));
            let _ = writeln!(bounds, " 0 <= {} <= {}", named("unmet"), lp_number(&demand));
        }
        constrain(named("balance"), balance, "=", &demand, name);
        if let Some(most) = problem.at(PlaceField::Throughput, place) {
            constrain(named("throughput"), arrivals, "<=", &most, name);
        }
    }
    format!("{}\nSubject To\n{constraints}Bounds\n{bounds} nothing = 0\n", lp_sum("Z", objective.into_iter()))
}
