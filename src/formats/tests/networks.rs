//! Lists whose places pass goods on, lists past a table's limits, and DIMACS files.

use super::*;
use crate::formats::{File, read_files};
use crate::problem::{MAX_PLACES, MAX_ROUTES};

const ROUTES: &str = "From,To,Cost\nA,H,4\nH,P,2\nA,P,9\n";
const LINKED: &str = "routes=A,H,4;H,P,2;A,P,9";
const DIMACS: &str = "c two ways\np min 3 3\nn 1 5\nn 3 -5\na 1 2 0 4 1\na 2 3 1 9 2\na 1 3 0 9 7\n";

#[track_caller]
fn check_places(lists: &str, flags: &str, places: &str) {
    for file in [format!("{ROUTES}\n{lists}"), format!("{lists}\n\n{ROUTES}")] {
        check_problem(file, flags, &format!("places={places}&{LINKED}"));
    }
}

#[test]
fn a_depot_makes_a_network_wherever_the_amounts_stand() {
    for lists in [
        "Node,Supply,Demand\nA,50,0\nH,0,0\nP,0,45",
        "Lugar,Oferta,Demanda\nA,50,-\nH,,\nP,-,45",
        "Source,Supply\nA,50\n\nDestination,Demand\nP,45",
        "Supply\nA,50\nDemand\nP,45",
        "Node,Net\nA,50\nH,0\nP,-45",
        "Nodo,Oferta/Demanda\nA,-50\nP,45",
        "Node,Supply\nA,50\nH,0\nP,-45",
        "Node,Demand\nA,-50\nH,0\nP,45",
    ] {
        check_places(lists, "", "A,50;H;P,,45");
    }
    check_places("Node,Net flow,Supply/Demand\nA,-45,-50\nH,0,0\nP,45,45", "unused=ignore", "A,50;H;P,,45");
    let beside = "From,To,Cost,Supply,Demand\nA,H,4,50,\nH,P,2,,45\nA,P,9,50,45";
    check_problem(beside, "", &format!("places=A,50;H;P,,45&{LINKED}"));
    let flows = "From,To,Cost,Flow\nA,H,4,45\nH,P,2,45\nA,P,9,0\n\nNode,Net\nA,50\nP,-45\n\nTotal cost,270";
    check_problem(flows, "", &format!("places=A,50;H;P,,45&{LINKED}"));
}

#[test]
fn places_carry_throughputs_and_prices() {
    let all =
        "Place,Supply,Demand,Throughput,Source cost,Surplus cost,Shortage cost\nA,50,,,1,M,\nH,,,40,,,\nP,,45,,,,7";
    check_places(all, "", "A,50,,,1,M;H,,,40;P,,45,,,,7");
    let apart = "Plant,Supply\nA,50\n\nDepot,Capacity\nH,40\n\nStore,Demand\nP,45";
    for lists in [apart, &apart.replace("Capacity", "Capacidad de paso"), "Node,Net,Capacity\nA,50,\nH,0,40\nP,-45,"] {
        check_places(lists, "", "A,50;H,,,40;P,,45");
    }
    let open = apart.replace("Supply", "Capacity");
    check_places(&open, "depot-capacity=throughput", "A,50;H,,,40;P,,45");
    check_places(&open, "depot-capacity=supply", "A,50;H,40;P,,45");
    check_refused(&[
        (&format!("{ROUTES}\n{}", apart.replace("Capacity", "Max stock")), "“H”…--depot-capacity throughput"),
        (&format!("{ROUTES}\nNode,Net\nA,50\nP,-45\n\nFrom,To,Capacity\nA,H,30"), "C11…--unused ignore"),
        (&format!("{ROUTES}\n{open}"), "“H”…--depot-capacity throughput"),
        (&format!("{ROUTES}\n{}", all.replace("40,,,", "40,,3,")), "F8…--unused ignore"),
        (&format!("{ROUTES}\n{}", all.replace("Throughput", "Staff")), "D8…--unused ignore"),
    ]);
}

#[test]
fn a_network_that_does_not_add_up_is_refused_at_its_place() {
    let file = format!("{ROUTES}\nNode,Supply,Demand\nA,50,\nP,,45");
    check_refused(&[
        (&file.replace("A,P,9", "A,Pe,9"), "cell B4…“Pe” has no demand"),
        (&file.replace("A,P,9", "Ay,P,9"), "cell A4…“Ay” has no supply"),
        (&file.replace("A,P,9", "A,H,9"), "cell C4…second route…place in between"),
        (&file.replace("A,P,9", "A,P,"), "--empty forbidden"),
        (&file.replace("A,50,", "A,many,"), "cell B7…“many”"),
        (&file.replace("A,50,", "A,50,\nA,50,"), "given twice"),
        (&(file.replace('H', "Huacho") + "\nHuaco,,5"), "“Huaco”…“Huacho”…--names distinct"),
        ("From,To,Cost\nA,B,1\nB,A,2\n\nNode,Net\nA,5\nB,-5", "--positive supply"),
    ]);
    check_problem(
        "From,To,Cost\nA,B,1\nB,A,2\n\nNode,Net\nA,5\nB,-5",
        "positive=demand",
        "places=B,5;A,,5&routes=A,B,1;B,A,2",
    );
}

#[test]
fn shared_names_and_signed_amounts_still_make_a_table() {
    let towns = "From,To,Cost\nA,B,4\nB,A,2\n\nTown,Supply,Demand\nA,5,6\nB,6,5";
    check_shown(
        &[
            (towns, "M,4;2,M | 5,6 | 6,5"),
            ("From,To,Cost\nA,P,4\nB,P,3\n\nNode,Net\nA,5\nB,7\nP,-12", "4;3 | 5,7 | 12"),
        ],
        numbers,
    );
    check_problem(towns, "passing=yes", "places=A,5,6;B,6,5&routes=A,B,4;B,A,2");
    check_refused(&[(&towns.replace("Cost", "Cost,Max").replace("B,4", "B,4,9"), "“B”…--passing yes")]);
}

#[test]
fn a_network_may_come_in_several_files_or_be_pointed_at() {
    let (places, expected) =
        ("Node,Net,Throughput\nA,50,\nH,0,40\nP,-45,", format!("places=A,50;H,,,40;P,,45&{LINKED}"));
    let files = [("arcs.csv", ROUTES), ("nodes.csv", places)].map(|(name, text)| File { name, bytes: text.as_bytes() });
    let works = read_files(&files, &options("")).unwrap();
    assert_eq!(works[0].draft.problem(), work(&expected).draft.problem());
    let file = "u,v,w,,k,q,r\nA,H,4,,A,50,\nH,P,2,,H,0,40\nA,P,9,,P,-45,";
    check_problem(file, "from=A to=B costs=C net=F throughput=G", &expected);
    let sides = "u,v,w,,k,s,d\nA,H,4,,A,50,0\nH,P,2,,H,0,0\nA,P,9,,P,0,45";
    let flags = "from=A to=B costs=C supply=F demand=G";
    assert!(shown(sides, flags, numbers).contains("--passing yes"));
    check_problem(sides, &format!("{flags} passing=yes"), &format!("places=A,50;H;P,,45&{LINKED}"));
}

#[test]
fn a_list_past_the_limits_of_a_table_is_a_network() {
    let lines = |line: fn(usize) -> String| (1..=4500).map(line).collect::<String>();
    for (file, last) in [
        (format!("From,To,Cost,Supply,Demand\n{}", lines(|n| format!("S{n},D{n},2,3,3\n"))), "D4500"),
        (format!("From,To,Cost,Supply,Demand\n{}", lines(|n| format!("{n},{n},2,3,3\n"))), "4500 (destination)"),
    ] {
        let problem = crate::read(file.as_bytes(), &options("")).unwrap().remove(0);
        assert_eq!((problem.place_count(), problem.route_count(), problem.place_name(8999)), (9000, 4500, last));
        assert_eq!(crate::solve(&problem, "optimal", false).unwrap().cost().unwrap().to_string(), "27000");
    }
}

#[test]
fn dimacs_files_are_read_strictly() {
    let expected = "places=1,5;2;3,,5&routes=1,2,1,4;2,3,2,9,1;1,3,7,9";
    check_problem(DIMACS, "", expected);
    check_problem(DIMACS.replace(' ', "\t").replace('\n', " \r\n\r\n"), "", expected);
    check_problem(DIMACS.replace("n 1 5", "n 1 8"), "unbalanced=allow", &expected.replace("1,5;", "1,8;"));
    let changed = |old: &str, new: &str| DIMACS.replace(old, new);
    check_refused(&[
        (&changed("n 1 5", "n 1 8"), "8…5…--unbalanced allow"),
        (&changed("min", "asn"), "Line 2…“asn”"),
        (&changed("p min 3 3\n", ""), "Line 2…p min NODES ARCS"),
        (&changed("3 3", "3 4"), "Line 2…4 arcs…3"),
        (&changed("n 3", "n 1"), "Line 4…given twice"),
        (&changed("a 2 3", "a 2 4"), "Line 6…“4”…1 to 3"),
        (&changed("1 9 2", "9 2"), "Line 6…a FROM TO"),
        (&changed("1 9 2", "1 9 x"), "Line 6…“x”"),
        (&changed("1 9 2", "10 9 2"), "Line 6…above the route's capacity"),
        (&changed("a 1 3", "a 1 2"), "Line 7…second route…place in between"),
        (&changed("a 1 3", "e 1 3"), "Line 7…no line of a DIMACS file"),
        (&changed("3 3", &format!("{} 3", MAX_PLACES + 1)), "past the limit"),
        (&changed("3 3", &format!("3 {}", MAX_ROUTES + 1)), "past the limit"),
    ]);
}

#[test]
fn a_json_network_may_use_other_usual_keys() {
    let expected = "places=A,50;H,,,40;P,,45&routes=A,H,4,30;H,P,2,,5";
    let spanish = r#"{"nodos": [{"nombre": "A", "oferta": 50}, {"nombre": "H", "capacidad_de_paso": 40}, {"nombre": "P", "demanda": 45}],
        "rutas": [{"origen": "A", "destino": "H", "costo": 4, "capacidad": 30}, {"origen": "H", "destino": "P", "costo": 2, "mínimo": 5}]}"#;
    let english = r#"{"nodes": [{"id": "A", "supply": 50}, {"id": "H", "throughput": 40}, {"id": "P", "demand": 45}],
        "edges": [{"source": "A", "target": "H", "weight": 4, "upper": 30}, {"source": "H", "target": "P", "weight": 2, "lower": 5}]}"#;
    check_problem(spanish, "", expected);
    check_problem(english, "", expected);
    check_refused(&[(&english.replace("throughput", "capacity"), "capacity…--other-keys")]);
}
