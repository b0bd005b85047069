mod family;

use super::*;
use crate::formats::export;
use crate::formats::export::CsvStyle;
use crate::problem::{self, Cell, Literal};
use crate::testing::{BTP_1, edges, published, work};

#[test]
fn solve_and_export_give_the_same_plan() {
    for problem in published().into_iter().chain(edges()).map(|case| case.problem) {
        for (method, improve) in [("optimal", false), ("hcbed", true), ("northwest", true), ("vogel", false)] {
            let solution = solve(&problem, method, improve).unwrap();
            if solution.cost().is_none() {
                continue;
            }
            let shipment = |s: &Shipment| problem::Shipment {
                cell: Cell::new(s.source(), s.destination()),
                amount: Literal::parse_amount(s.amount()).unwrap(),
            };
            let plan: Vec<_> = solution.shipments().iter().map(shipment).collect();
            let exported = String::from_utf8(problem.export("plan-csv", "en", method, improve).unwrap()).unwrap();
            assert_eq!(
                exported,
                export::plan_csv(&problem, &problem.route_flows(&plan), CsvStyle::Comma),
                "{} by {method}",
                problem.name()
            );
        }
    }
}

#[test]
fn a_solution_tells_its_status() {
    let status = |readable, method| solve(&work(readable).draft.problem().unwrap(), method, false).unwrap().status();
    assert_eq!(status(BTP_1, "hcbed"), Status::Feasible);
    assert_eq!(status(BTP_1, "optimal"), Status::Optimal);
    assert_eq!(status("costs=M,1;1,1&supply=1,1&demand=1,1", "northwest"), Status::UsesForbidden);
    assert_eq!(status("costs=M,M;1,1&supply=1,1&demand=1,1", "optimal"), Status::Infeasible);
}

#[test]
fn an_error_tells_its_kind() {
    let reading = |text: &str| read(text.as_bytes(), &ReadOptions::default()).unwrap_err().kind();
    assert_eq!(reading("no table here"), ErrorKind::Unreadable);
    assert_eq!(reading(",A,B,Supply\nP,,2,5\nQ,3,4,5\nDemand,5,5,"), ErrorKind::Ambiguous);
    let blocked = work("costs=M,M;1,1&supply=1,1&demand=1,1").draft.problem().unwrap();
    assert_eq!(solve(&blocked, "magic", false).unwrap_err().kind(), ErrorKind::UnknownOption);
    assert_eq!(blocked.export("plan-csv", "en", "optimal", false).unwrap_err().kind(), ErrorKind::ExportFailed);
}
