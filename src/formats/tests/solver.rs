//! Sheets that were set up for Solver.

use rust_xlsxwriter::{Formula, Workbook};

use super::*;

/// Nothing here is labelled, so only the model can tell what is what. Semicolons part the cells.
const GRID: &str = ";P;Q;R;\nA;4;2;1;;50\nB;3;8;4;;70\nC;6;5;2;;45\n;40;65;60\n\n\
    ;;;;=SUM(B7:D7)\n;;;;=SUM(B8:D8)\n;;;;=SUM(B9:D9)\n;=SUM(B7:B9);=SUM(C7:C9);=SUM(D7:D9)\n\
    =SUMPRODUCT(B2:D4,B7:D9);=A11+SUMPRODUCT(E7:E9,F2:F4);=B7+C8";
const LIMITS: [&str; 2] = ["E7:E9 1 F2:F4", "B10:D10 2 B5:D5"];

/// Each constraint is its left side, Solver's code for its sign, and its right side.
fn model(cells: &str, plan: &str, target: &str, kind: u8, constraints: &[&str]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("My model").unwrap();
    for (row, line) in (0..).zip(cells.lines()) {
        for (column, cell) in (0..).zip(line.split(';')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) if cell.starts_with('=') => sheet.write(row, column, Formula::new(cell)).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    let mut define = |name: &str, value: &str| {
        let sheet = if value.starts_with(char::is_uppercase) { "'My model'!" } else { "" };
        workbook.define_name(format!("'My model'!solver_{name}"), &format!("={sheet}{value}")).unwrap();
    };
    for (name, value) in
        [("adj", plan), ("opt", target), ("typ", &kind.to_string()), ("num", &constraints.len().to_string())]
    {
        define(name, value);
    }
    for (number, constraint) in (1..).zip(constraints) {
        for (name, value) in ["lhs", "rel", "rhs"].into_iter().zip(constraint.split(' ')) {
            define(&format!("{name}{number}"), value);
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn with(constraint: &str) -> Vec<u8> {
    model(GRID, "B7:D9", "A11", 2, &[LIMITS[1], LIMITS[0], constraint])
}

#[test]
fn the_names_give_the_problem_and_its_objective() {
    for harmless in ["B7:D9 3 0", "B7:D9 4 integer", "B7 1 40"] {
        assert_eq!(shown(with(harmless), "", numbers), BTP, "{harmless}");
    }
    let most = model(GRID, "B7:D9", "A11", 1, &LIMITS);
    assert_eq!(shown(most, "", |draft| format!("{:?} {}", draft.objective, names(draft))), "Max A,B,C | P,Q,R");
    let ones = model(GRID, "B7:D9", "A11", 2, &["B7:D9 5 binary", "E7:E9 2 1", "B10:D10 2 1"]);
    assert_eq!(shown(ones, "", numbers), "4,2,1;3,8,4;6,5,2 | 1,1,1 | 1,1,1");
}

#[test]
fn what_the_plain_problem_lacks_is_named() {
    let signs = |supply: &str, demand: &str| model(GRID, "B7:D9", "A11", 2, &[supply, demand]);
    for (file, message) in [
        (with("C7 1 20"), "cell C7: the Solver model limits"),
        (with("B7:D9 5 binary"), "cell B7: the Solver model limits"),
        (with("C11 1 30"), "cell C11: the Solver model has a constraint"),
        (with("E7 3 10"), "cell E7: the Solver model has a constraint"),
        (with("E7 2 E8"), "cell E7: the Solver model weighs"),
        (model(GRID, "B7:D9", "B11", 2, &LIMITS), "cell B11: the Solver model's objective"),
        (signs("E7:E9 3 F2:F4", "B10:D10 3 B5:D5"), "the sign of this constraint"),
        (signs(LIMITS[0], "B10:D10 1 B5:D5"), "the sign of this constraint"),
    ] {
        let got = shown(&file, "", numbers);
        assert!(got.contains(message) && got.contains("--solver ignore"), "{got}");
        assert_eq!(shown(&file, "solver=ignore", numbers), BTP);
    }
    assert!(shown(signs(LIMITS[0], "B10:D10 3 99"), "", numbers).contains("no plan meets"));
}

#[test]
fn a_list_of_routes_is_summed_by_name() {
    let sums = |name: &str, row: u8| format!("{name};=SUMIF(A1:A3,F{row},D1:D3)-SUMIF(B:B,F{row},D:D)");
    let cells = format!(
        "A;P;4;;;{};5\nA;Q;2;;;{};7\nB;Q;3;;;{};-4\n;;=SUMPRODUCT(C1:C3,D1:D3);;;{};-8",
        sums("A", 1),
        sums("B", 2),
        sums("P", 3),
        sums("Q", 4)
    );
    let file = model(&cells, "D1:D3", "C4", 2, &["G1:G4 2 H1:H4"]);
    assert_eq!(shown(&file, "", numbers), "4,2;M,3 | 5,7 | 4,8");
    assert_eq!(shown(&file, "", names), "A,B | P,Q");
    let depot = model(&cells.replace("B;Q;3", "Q;B;3"), "D1:D3", "C4", 2, &["G1:G4 2 H1:H4"]);
    assert!(shown(depot, "", numbers).contains("cell G4: the Solver model weighs"));
}

#[test]
fn a_plan_and_its_signs_are_told_by_shape() {
    let grids = ",P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2\n\n,P,Q,R,Used\nA,0,50,0,50,<=,50\nB,40,0,30,70,<=,70\nC,0,15,30,45,<=,45\n\
        ,40,65,60\n,>=,>=,>=\n,40,65,60";
    let report = "Celda,Nombre,Valor,Costo\n$B$7,A P,0,4\n$C$7,A Q,50,2\n$D$7,A R,0,1";
    check_btp(&[grids]);
    check_refused(&[
        (&format!("{grids}\n\nA to Q,50,<=,20"), "C14…neither a supply nor a demand"),
        (&grids.replace(">=", "<="), "the sign of this constraint"),
        (report, "No table"),
    ]);
}
