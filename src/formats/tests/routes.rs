//! Route lists in text files.

use super::*;

const ROUTES: &str = "A,P,4\nA,Q,2\nA,R,1\nB,P,3\nB,Q,8\nB,R,4\nC,P,6\nC,Q,5\nC,R,2\n";
const LISTS: &str = "Source,Supply\nA,50\nB,70\nC,45\n\nDestination,Demand\nP,40\nQ,65\nR,60\n";

/// The header, then a line for each route from its place, its three cells, its supply and its demand.
fn each_route(header: &str, line: fn(usize, [&str; 5]) -> String) -> String {
    let route = |(index, route): (usize, &str)| {
        let cells: Vec<&str> = route.split(',').collect();
        line(index, [cells[0], cells[1], cells[2], ["50", "70", "45"][index / 3], ["40", "65", "60"][index % 3]])
    };
    format!("{header}\n{}\n", ROUTES.lines().enumerate().map(route).collect::<Vec<_>>().join("\n"))
}

#[test]
fn amounts_come_from_lists_or_columns() {
    let headed = format!("Source,Destination,Cost\n{ROUTES}");
    let numbered = |text: String| {
        ["A,", "B,", "C,", "P,", "Q,", "R,"]
            .iter()
            .zip(["1,", "2,", "3,"].iter().cycle())
            .fold(text, |text, (a, b)| text.replace(a, b))
    };
    check_btp(&[
        &format!("{headed}\n{LISTS}"),
        &format!("{}\n{LISTS}", headed.replacen("A,", "Á.,", 1)),
        &format!("{LISTS}{headed}Total,,35\nPrepared by,Ana"),
        &format!("{ROUTES}\n{LISTS}"),
        &format!("Routes\n{ROUTES}\nSupply\nA,50\nB,70\nC,45\n\nDemand\nP,40\nQ,65\nR,60"),
        &format!(
            "{headed}\n{}",
            LISTS.replace("Supply", "Amount").replace("Destination,Demand", "Destino,Cantidad (t)")
        ),
        &format!("{headed}\n{LISTS}\nSource,Quantity\nA,1\nB,2\nC,3"),
        &each_route("SourceName,DestinationName,UnitCost,SourceSupply,DestinationDemand", |_, cells| cells.join(",")),
        &format!("{headed}\n{LISTS}").replace(',', " "),
        &format!("{headed}\n{LISTS}").replace("A,", "Plant 1,").replace("P,", "San Juan,").replace(',', " "),
        &numbered(format!("{headed}\n{LISTS}")),
        &format!("{headed}\nOferta\na,50\nb,70\nc,45\nTotal,165\nDemanda\nP,40\nQ,65\nR,60"),
        &format!("{headed}supply,A,50\nsupply,B,70\nsupply,C,45\ndemand,P,40\ndemand,Q,65\ndemand,R,60"),
        &format!(
            "{headed}\nNode,Type,Amount\nA,supply,50\nB,supply,70\nC,supply,45\nP,demand,40\nQ,demand,65\nR,demand,60"
        ),
        &format!("{headed}\nNode,Supply,Demand\nA,50,\nB,70,\nC,45,\nP,,40\nQ,,65\nR,,60"),
        &format!("{headed}\n,A,B,C\nSupply,50,70,45\n\n,P,Q,R\nDemand,40,65,60"),
        &each_route("From,To,Unit cost,Supply,Demand", |_, cells| cells.join(",")),
        &numbered(each_route("From,To,Unit cost,Supply,Demand", |_, cells| cells.join(","))),
        &each_route("Demanda;Costo ($);Km;Destino;Origen;Oferta", |_, [s, d, c, a, b]| {
            format!("{b};{c},0;9;{d};{s};{a}")
        }),
        &each_route("Plant,Warehouse,Freight,Capacity,Demand", |index, [s, d, c, a, b]| {
            let (s, a) = if index % 3 == 0 { (s, a) } else { ("", "") };
            format!("{s},{d},{c},{a},{}", if index < 3 { b } else { "" })
        }),
        &each_route("Source,Destination,Cost,,Source,Supply,,Destination,Demand", |index, [s, d, c, ..]| {
            format!("{s},{d},{c},,{}", ["A,50,,P,40", "B,70,,Q,65", "C,45,,R,60"].get(index).unwrap_or(&""))
        }),
    ]);
}

#[test]
fn numbered_names_and_stated_totals_change_nothing() {
    let beside = each_route("Source,Destination,Cost,,Source,Supply,,Destination,Demand", |index, [s, d, c, ..]| {
        format!("{s},{d},{c},,{}", ["A,50,,P,40", "B,70,,Q,65", "C,45,,R,60"].get(index).unwrap_or(&""))
    });
    for routes in [beside, format!("{LISTS}\nSource,Destination,Cost\n{ROUTES}")] {
        for names in
            [["Plant 1", "Plant 2", "Plant 3", "Store 1", "Store 2", "Store 3"], ["1", "2", "3", "1", "2", "3"]]
        {
            let rename = |text: String, (old, new): (char, &str)| text.replace(&format!("{old},"), &format!("{new},"));
            let file =
                "ABCPQR".chars().zip(names).fold(routes.clone(), rename) + "\nTotal supply,165\nTotal demand,165";
            check_btp(&[&file, &file.replace(',', "\t"), &file.replace(',', ";")]);
        }
    }
}

#[test]
fn routes_that_are_not_listed_are_forbidden_and_counted() {
    let file = format!("Origen,Destino,Costo\nB,Q,8\nA,P,4\nA,R,x\nB,R,4\n\n{LISTS}");
    let reading = previewed(&file, "");
    assert_eq!(numbers(&reading.works[0].draft), "4,M,M;M,8,4;M,M,M | 50,70,45 | 40,65,60");
    assert_eq!(names(&reading.works[0].draft), "A,B,C | P,Q,R");
    let unused = file.replace("C,45", "Stock yard,9\nD,\nC,45");
    assert_eq!(shown(unused, "", names), "A,B,Stock yard,C | P,Q,R");
    let beside = "From,To,Cost,,From,Supply,,To,Demand\nB,Q,8,,A,50,,P,40\nC,Q,5,,B,70,,Q,65\n,,,,C,45";
    assert_eq!(shown(beside, "", numbers), "M,M;M,8;M,5 | 50,70,45 | 40,65");
    assert_eq!(reading.notes, ["5 routes are not listed, and so forbidden."]);
}

#[test]
fn a_list_that_does_not_add_up_is_refused_at_its_place() {
    let file = format!("Source,Destination,Cost\n{ROUTES}\n{LISTS}");
    check_refused(&[
        (&format!("Source,Destination,Cost\n{ROUTES}"), "no supplies"),
        (&file.replace("Supply", "Latitude"), "no supplies"),
        (&file.replace("B,Q,8", "Bee,Q,8"), "Line 6…“Bee” has no supply"),
        (&file.replace("B,Q,8", "B,P,8"), "Line 6…“B→P” is given twice…Line 5"),
        (&file.replace("B,Q,8", "B,Q,high"), "Line 6…“high”"),
        (&file.replace("B,Q,8", "B,Q,8,5"), "Line 6…past the last column"),
        (&file.replace("B,70", "B,1,070"), "Line 14…past the last column"),
        (&file.replace("B,70", "B,70\nB,70"), "given twice"),
        (&file.replace("B,Q,8", ",Q,8"), "Line 6…lacks a name"),
        (&file.replace("B,Q,8", "B,Q,"), "--empty forbidden"),
        (
            &each_route("From,To,Cost,Supply,Demand", |_, cells| cells.join(","))
                .replace("B,", "Cusco,")
                .replacen("Cusco", "Cuzco", 1),
            "Line 5…“Cuzco”…--names distinct",
        ),
        (&file.replace("B,70", "B,lots"), "Line 14…“lots”"),
        (
            &each_route("From,To,Cost,Capacity,Demand", |i, [s, d, c, _, b]| format!("{s},{d},{c},{i},{b}")),
            "no supplies",
        ),
        (
            &each_route("From,To,Truck cost,Rail cost,Supply,Demand", |_, [s, d, c, a, b]| {
                format!("{s},{d},{c},1,{a},{b}")
            }),
            "--table 2",
        ),
    ]);
}
