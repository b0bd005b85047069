//! Bounds on routes and prices on lines, in lists and in tableaus.

use super::*;

const LISTS: &str = "\nSource,Supply\nA,50\nB,70\n\nDestination,Demand\nP,90\nQ,30\n";
const TABLEAU: &str = ",P,Q,Supply\nA,4,2,50\nB,3,8,70\nDemand,90,30,\n";
const PLAIN: &str = "costs=4,2;3,8&supply=50,70&demand=90,30&sources=A,B&destinations=P,Q";

fn routes(heading: &str, [a, b, c, d]: [&str; 4]) -> String {
    format!("From,To,Cost,{heading}\nA,P,4,{a}\nA,Q,2,{b}\nB,P,3,{c}\nB,Q,8,{d}\n{LISTS}")
}

#[track_caller]
fn check_with(file: &str, flags: &str, extras: &str) {
    check_problem(file, flags, &format!("{PLAIN}&{extras}"));
}

#[test]
fn a_column_of_a_list_bounds_its_routes() {
    for heading in ["Capacity", "Máximo", "Max flow (t)", "Capacidade", "Capacité", "Kapasitas", "Лимит", "UpperBound"]
    {
        check_with(&routes(heading, ["40", "25", "", "no limit"]), "", "capacities=40,25;,");
    }
    for heading in ["Min", "Envío mínimo", "Cota inferior", "Capacidad mínima", "lower_bound"] {
        check_with(&routes(heading, ["0", "5", "", "-"]), "", "minimums=0,5;,");
    }
    check_with(&routes("Min,Max", ["1,40", ",M", "2,", ","]), "", "minimums=1,;2,&capacities=40,;,");
    check_with(&routes("Capacity (min),Flow (max)", ["1,40", ",", "2,", ","]), "", "minimums=1,;2,&capacities=40,;,");
    check_with(&routes(",Capacity", [",40", ",25", ",", ","]), "", "capacities=40,25;,");
    for heading in ["Max km", "Flow (t/min)", "Transport (min)"] {
        assert!(
            shown(routes(heading, ["4", "5", "", ""]), "limits=ignore unused=ignore", |d| d.is_plain().to_string())
                == "true"
        );
    }
    check_with(&routes("Capacity", ["40"; 4]), "", "capacities=40,40;40,40");
    check_problem(routes("Min", ["0"; 4]), "", PLAIN);
}

#[test]
fn a_bound_that_is_open_to_doubt_is_asked_about() {
    let by_source = routes("Capacity", ["45", "45", "60", "60"]);
    let (weights, dashed) = (routes("Max weight", ["40", "25", "", ""]), routes("Max", ["40", "-", "", ""]));
    check_refused(&[
        (&by_source, "cell D1…--capacity route…--capacity supply"),
        (&weights, "“Max weight”…--limits read"),
        (&dashed, "cell D3…--dashes closed"),
    ]);
    check_with(&by_source, "capacity=route", "capacities=45,45;60,60");
    check_problem(&by_source, "capacity=supply", &PLAIN.replace("50,70", "45,60"));
    check_with(&by_source.replace("Capacity", "Route capacity"), "", "capacities=45,45;60,60");
    check_with(&weights, "limits=read", "capacities=40,25;,");
    check_problem(&weights, "limits=ignore", PLAIN);
    check_with(&dashed, "dashes=closed", "capacities=40,0;,");
    check_with(&dashed, "dashes=unlimited", "capacities=40,;,");
}

#[test]
fn a_bad_bound_is_refused_at_its_cell() {
    check_refused(&[
        (&routes("Max", ["40", "-5", "", ""]), "cell D3…-5"),
        (&routes("Max", ["40", "lots", "", ""]), "cell D3…“lots”"),
        (&routes("Max", ["40", "1,500", "", ""]), "cell E3…past the last column"),
        (&routes("Max,Min", ["40,41", ",", ",", ","]), "cell E2…above the route's capacity"),
        (&routes("Max", ["40", "25\nA,Q,2,25", "", ""]), "cell C4…second route"),
        (&routes("Capacity (kg)", ["40", "25", "", ""]).replace("Supply", "Supply (t)"), "same unit"),
    ]);
}

#[test]
fn a_second_grid_bounds_the_routes_however_far_it_stands() {
    let far = "\n".repeat(9);
    for grid in [
        "\nCapacity,P,Q\nA,30,\nB,40,50".to_owned(),
        format!("{far}Límites de ruta\n,P,Q\nA,30,M\nB,40,50"),
        "\nCapacities\nFrom,Q,P\nB,50,40\nA,,30".to_owned(),
        "\nMáximo,A,B\nP,30,40\nQ,,50".to_owned(),
    ] {
        check_with(&format!("{TABLEAU}{grid}"), "", "capacities=30,;40,50");
        check_with(&format!(",P,Q\nA,4,2\nB,3,8\n{LISTS}{grid}"), "", "capacities=30,;40,50");
    }
    let markdown = "||P|Q|Supply|\n|A|4|2|50|\n|B|3|8|70|\n|Demand|90|30||\n\nCapacities\n\n||P|Q|\n|--|--|--|\n|A|30|M|\n|B|40|50|";
    let no_corner = "P,Q,Supply\nA,4,2,50\nB,3,8,70\nDemand,90,30\n\nCapacities\nP,Q\nA,30,M\nB,40,50";
    for file in [markdown, no_corner, &format!("{TABLEAU}\nCapacity,P,Q\nA,30,\nB,40,50\nPrepared by Ana")] {
        check_with(file, "", "capacities=30,;40,50");
    }
    let beside = ",P,Q,Supply,,Minimum,P,Q\nA,4,2,50,,A,20,30\nB,3,8,70,,B,70,0\nDemand,90,30";
    check_with(beside, "", "minimums=20,30;70,0");
    check_refused(&[
        (&format!("{TABLEAU}{far}Capacity,P,Z\nA,30,30\nB,40,50"), "4 numbers…--unused ignore"),
        (&format!("{TABLEAU}\nCapacity,P,Q\nA,30,few\nB,40,50"), "cell C7…“few”"),
    ]);
}

#[test]
fn prices_stand_beside_the_amounts() {
    let margins = ",P,Q,Oferta,Costo de producción,Costo de almacenamiento\nA,4,2,50,1,M\nB,3,8,70,,2\nDemanda,90,30\n\
                   Penalización por faltante,9,";
    let lists = ",P,Q\nA,4,2\nB,3,8\n\nPlant,Supply,Source cost,Surplus cost\nA,50,1,M\nB,70,,2\n\n\
                 Store,Demand,Shortage cost\nP,90,9\nQ,30,";
    let listed = lists.replace(",P,Q\nA,4,2\nB,3,8", "From,To,Cost\nA,P,4\nA,Q,2\nB,P,3\nB,Q,8");
    for file in [margins, lists, &listed] {
        check_with(file, "", "source_costs=1,&surplus_costs=M,2&shortage_costs=9,");
    }
    let in_routes =
        "From,To,Cost,Supply,Demand,Production cost\nA,P,4,50,90,1\nA,Q,2,50,30,1\nB,P,3,70,90,6\nB,Q,8,70,30,6";
    check_with(in_routes, "", "source_costs=1,6");
    check_refused(&[(&in_routes.replace("30,6", "30,7"), "F2:F5…--unused ignore")]);
}

#[test]
fn bounds_and_prices_can_be_pointed_at() {
    let grids = "4,2,50,1\n3,8,70,6\n90,30\n\n30,\n40,50";
    let flags = "costs=A1:B2 supply=C1:C2 demand=A3:B3";
    let unnamed = PLAIN.split("&sources").next().unwrap();
    let expected = format!("{unnamed}&capacities=30,;40,50&source_costs=1,6");
    check_problem(grids, &format!("{flags} capacities=A5:B6 source-costs=D1:D2"), &expected);
    assert!(shown(grids, &format!("{flags} capacities=A5:A6"), numbers).contains("must be 2×2"));
    assert!(shown(grids, &format!("{flags} minimums=A1:B2"), numbers).contains("share cells"));
    let reordered = format!("{TABLEAU}\n,Q,P\nB,50,40\nA,,30");
    check_with(&reordered, "costs=B2:C3 supply=D2:D3 demand=B4:C4 minimums=B7:C8", "minimums=30,;40,50");
    let list = routes("k", ["40", "25", "", ""]);
    check_with(&list, "from=A to=B costs=C2:C5 capacities=D supply=B8:B9 demand=B12:B13", "capacities=40,25;,");
}

#[cfg(feature = "workbook")]
#[test]
fn a_sheet_of_bounds_is_read_and_its_hidden_cells_are_asked_about() {
    let sheets = [("Costs", TABLEAU), ("Capacidades", ",P,Q\nA,30,\nB,40,50")];
    check_problem(workbooks::xlsx(&sheets, |_| ()), "", &format!("{PLAIN}&capacities=30,;40,50"));
    let file =
        workbooks::xlsx(&[("Routes", &routes("Max", ["40", "25", "", ""]))], |sheet| _ = sheet.set_column_hidden(5));
    assert!(shown(&file, "", numbers).contains("--hidden skip"));
    check_problem(&file, "hidden=skip", PLAIN);
}
