//! Lists of places with coordinates, in sheets.

use super::{BTP, check_all, check_refused, numbers, options, previewed, shown};
use crate::formats::paste::{self, Pasted};
use crate::formats::pointing::Pointing;
use crate::formats::{File, ReadOptions, read, read_files};
use crate::problem::{Cell, Draft, Spot};

/// Each distance is a whole number of degrees along the equator or a meridian, or is checked in `tariffs`.
const GLOBE: &str = "Place,Lat,Lon,Supply,Demand\nA,0,-77,10,\nC,-2,-77,,6\nD,0,-76.5,,4\n";
const ON_GLOBE: &str = "A -77 0;C -77 -2;D -76.5 0 = 222.39,55.6 | 10 | 6,4";
const PLANE: &str = "name,x,y,supply,demand\nA,0,0,10,\nC,3,4,,6\nD,5,-12,,4\n";
const IN_PLANE: &str = "A 0 0;C 3 4;D 5 -12 = 5,13 | 10 | 6,4";

fn located(draft: &Draft) -> String {
    let point = |place| draft.positions()?.numbers(place).map(|[x, y]| format!(" {x} {y}"));
    let places: Vec<String> =
        (0..draft.place_count()).map(|place| draft.place_name(place) + &point(place).unwrap_or_default()).collect();
    format!("{} = {}", places.join(";"), numbers(draft))
}

#[track_caller]
fn check(flags: &str, expected: &str, files: &[&str]) {
    check_all(files.iter().map(|file| (*file, expected)), |file, expected| {
        Some(shown(file, flags, located)).filter(|got| got != expected).map_or(Ok(()), Err)
    });
}

fn together(files: &[(&str, &str)], flags: &str) -> String {
    let files: Vec<File> = files.iter().map(|(name, text)| File { name, bytes: text.as_bytes() }).collect();
    read_files(&files, &options(flags)).map_or_else(|fault| fault.to_string(), |works| located(&works[0].draft))
}

#[test]
fn lists_are_read_as_planners_write_them() {
    check(
        "rate=1",
        ON_GLOBE,
        &[
            GLOBE,
            "Ciudad;Longitud;Latitud;Oferta (t);Demanda (t)\nA;-77,000;0;10;0\nC;-77;-2,0;-;6\nD;-76,5;0;;4\nTotal;;;10;10",
            "id\tname\ttype\tlatitude\tlng\tamount\n1\tA\tPlant\t0\t-77\t10\n2\tC\tCustomer\t-2\t-77\t6\n3\tD\tstore\t0\t-76.5\t4",
            "Tipo,Nombre,Lat,Long,Capacidad\nPlanta,A,0,-77,10\nCliente,C,-2,-77,6\nCliente,D,0,-76.5,4",
            "type,name,lat,lon,qty\nwarehouse,A,0,-77,10\ndemand,C,-2,-77,6\ndemand,D,0,-76.5,4",
            "Plants\nName,Lat,Lon,Amount\nA,0,-77,10\n\nCustomers\nName,Lon,Lat,Amount\nC,-77,-2,6\n\nD,-76.5,0,4",
            "Planta,Lat,Lon,Capacidad,,Cliente,Lat,Lon,Pedido\nA,0,-77,10,,C,-2,-77,6\n,,,,,D,0,-76.5,4",
            "Plant,Lat,Lon,Supply,Customer,Lat,Lon,Demand\nA,0,-77,10,C,-2,-77,6\n,,,,D,0,-76.5,4",
            "Place;Lat;Lon;Supply;Demand\nA;0° N;77°W;10\nC;2°00'00\"S;O 77;;6\nD;0;76° 30' W;;4",
            "Place,Lat,Lon,Supply,Demand\n,deg,deg,t,t\nA,0,-77,10,\nC,-2,-77,,6\nD,0,-76.5,,4\nTotal,-2,-230.5,10,10",
            "Place\tCoordinates\tSupply\tDemand\nA\t0.0,-77\t10\nC\t-2, -77\t\t6\nD\t0°N 76°30'W\t\t4",
            "Place  Lat  Lon  Supply  Demand\nA  0  -77  10  0\nC  -2  -77  0  6\nD  0  -76.5  0  4",
            "Network 2025\nYear,2025\n\n,Place,Lat,Lon,x,y,Supply,Demand\n0,A,0,-77,1,1,10,\n1,C,-2,-77,2,2,,6\n2,D,0,-76.5,3,3,,4",
        ],
    );
    check("rate=1 positive=supply", ON_GLOBE, &["Node,Lat,Lon,Net\nA,0,-77,10\nC,-2,-77,-6\nD,0,-76.5,-4"]);
    check("rate=1", IN_PLANE, &[PLANE, "Lugar;Este;Norte;Oferta;Demanda\nA;0;0;10;\nC;3;4;;6\nD;5;-12;;4"]);
    let misleading = PLANE.replace("A,", "Supply depot,").replace("D,", "Total,");
    check("rate=1", &IN_PLANE.replace("A ", "Supply depot ").replace("D ", "Total "), &[&misleading]);
    assert_eq!(paste::block(&PLANE.replace(',', "\t")), Ok(Pasted::Whole));
}

#[test]
fn plants_and_customers_may_have_a_file_each() {
    let (plants, customers) = ("name,x,y,amount\nA,0,0,10", "name,y,x,amount\nC,4,3,6\nD,-12,5,4");
    assert_eq!(together(&[("clientes.csv", customers), ("plants.csv", plants)], "rate=1"), IN_PLANE);
    let files =
        [("a.csv", "name,x,y,supply\nA,0,0,10"), ("b.csv", "name,x,y,demand\nC,3,4,6\nD,5,-12,4"), ("c.csv", "Rate,1")];
    assert_eq!(together(&files, ""), IN_PLANE);
    assert!(together(&[("a.csv", plants), ("b.csv", customers)], "rate=1").contains("sends or receives"));
}

#[test]
fn the_tariff_is_the_files_or_the_flags_and_is_never_assumed() {
    check_refused(&[(PLANE, "as the crow flies…--rate 1")]);
    let costs = |text: String, flags| shown(text, flags, numbers);
    assert_eq!(costs(format!("Rate per km,0.5\nBase cost,2\n\n{PLANE}"), ""), "4.5,8.5 | 10 | 6,4");
    assert_eq!(costs(format!("{PLANE}Tarifa,0.5\nAlcance,12\nDecimales,0"), ""), "3,M | 10 | 6,4");
    assert_eq!(costs(format!("{PLANE}\nrate,base,reach\n2,1,no limit"), "base=0"), "10,26 | 10 | 6,4");
    assert_eq!(costs(PLANE.to_owned(), "reach=5"), "5,M | 10 | 6,4");
    check_refused(&[
        (&format!("{PLANE}\nRate,cheap"), "B6…cannot take “cheap”"),
        (&format!("{PLANE}\nRate,1\nFee per mile,2"), "B7…--unused"),
    ]);
    let refusal = ReadOptions::default().set("decimals", "20").unwrap_err().to_string();
    assert!(refusal.contains("from 0 to 9"), "{refusal}");
}

#[test]
fn what_is_wrong_or_doubtful_is_named_by_its_cell() {
    let rated = |rows: &str| format!("Place,Lat,Lon,Supply,Demand\nA,-12.1,-77.5,10,\nB,-13,-76,,1\n{rows}\nRate,1");
    check_refused(&[
        (&rated("C,-120,-77,,6"), "B4…latitude -120 is out of range…swapped"),
        (&rated("C,-12,-770,,6"), "C4…longitude -770 is out of range"),
        (&rated("C,-77,-12,,6"), "B4…--coordinates swapped"),
        (&rated("C,-12,,,6"), "C4…longitude is missing"),
        (&rated("C,,,,6"), "B4…no coordinates"),
        (&rated("C,-12.046.374,-77,,6"), "B4…cannot be read as the latitude"),
        (&rated("C,12 W,77 S,,6"), "C4…cannot be read as the longitude"),
        (&rated("C,12°75'S,-77,,6"), "B4…cannot be read"),
        (&rated("C,-12,5,-77,5,6"), "F4"),
        (&rated("C,-12,-77,,six"), "E4…“six”"),
        (&rated("C,-12,-77,,-6"), "E4…negative"),
        (&rated("B,-12,-77,,6"), "A4…more than once…--names distinct"),
        (&(rated("") + "\n\nFrom,To\nA,B"), "A7…no costs"),
        ("Place,x,y,Supply\nA,1,2,3\nB,-2,3,4\nC,-2,3,4", "no demands"),
        ("Place,Lat,Lon,Demand\nA,1,2,3\nB,2,3,4", "no supplies"),
        ("Place,Lat,Lon,Type,Amount\nA,1,2,plant,3\nB,2,3,hub,4\nC,2,3,customer,4", "D3…“hub”"),
        ("Place,Lat,Lon,Supply,Demand,Fixed cost\nA,1,2,3,,900\nB,2,3,,3,\nRate,1", "F2…--unused"),
    ]);
    let swapped = GLOBE.replace("Lat,Lon", "Lon,Lat");
    check_refused(&[(&swapped, "C2…latitude -77 is near a pole")]);
    check("rate=1 coordinates=swapped", ON_GLOBE, &[&swapped]);
    assert!(shown(&swapped, "rate=1 coordinates=as-written", located).starts_with("A 0 -77;"));
    let twice = "Plant,x,y,Supply\nLima,0,0,5\n\nCustomer,x,y,Demand\nLima,0,0,5";
    check("base=2", "Lima 0 0;Lima (2) 0 0 = 2 | 5 | 5", &[twice]);
}

#[test]
fn coordinates_beside_costs_only_draw() {
    let table = ",C,D,Supply\nA,4,2,10\nDemand,6,4\n";
    let (routes, drawn) = ("From,To,Cost\nA,C,4\nA,D,2\n", "A -77 0;C -77 -2;D -76.5 0 = 4,2 | 10 | 6,4");
    check(
        "",
        drawn,
        &[
            &format!("{table}\nPlace,Lat,Lon\nD,0,-76.5\na,0,-77\nC,-2,-77\nElsewhere,1,1"),
            &format!("{GLOBE}\n{routes}"),
            &format!("{routes}\n{}", GLOBE.replace("Lat,Lon", "y,x")),
            "Plant,Lat,Lon,C,D,Supply\nA,0,-77,4,2,10\nDemand,,,6,4\nLat,,,-2,0\nLon,,,-77,-76.5",
            ",C,D,Supply,Lat,Lon\nA,4,2,10,0,-77\nDemand,6,4\nLatitud,-2,0\nLongitud,-77,-76.5",
            "From,From lat,From lon,To,To lat,To lon,Cost\nA,0,-77,C,-2,-77,4\nA,0,-77,D,0,-76.5,2\n\nPlace,Supply,Demand\nA,10\nC,,6\nD,,4",
        ],
    );
    assert_eq!(together(&[("places.csv", GLOBE), ("costs.csv", table)], ""), drawn);
    assert_eq!(together(&[("costs.csv", table), ("map.csv", "name,x,y\nA,-77,0\nC,-77,-2\nD,-76.5,0")], ""), drawn);
    let grid =
        "Plant,Lat,Lon,Supply\nA,0,1,10\nB,1,1,10\n\nCustomer,Lat,Lon,Demand\nC,2,1,6\nD,3,1,4\n\n,C,D\nA,4,2\nB,3,5";
    check("", "A 1 0;B 1 1;C 1 2;D 1 3 = 4,2;3,5 | 10,10 | 6,4", &[grid]);
    assert!(previewed(format!("{GLOBE}\n{routes}"), "").notes[0].contains("only draw the map"));
    check_refused(&[(&format!("{GLOBE}\nFrom,To,Cost\nA,C,4\nA,D,2o"), "“2o”")]);
}

#[test]
fn destinations_called_x_or_norte_are_no_coordinates() {
    for file in [
        ",X,Y,Z,Supply\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDemand,40,65,60",
        ",Norte,Sur,Este,Oferta\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\n,40,65,60",
        ",X,Y,Z\nA,4,2,1\nB,3,8,4\nC,6,5,2\n\nPlant,Supply\nA,50\nB,70\nC,45\n\nMarket,Demand\nX,40\nY,65\nZ,60",
    ] {
        assert_eq!(shown(file, "", numbers), BTP, "{file}");
    }
    let limited = ",X,Y,Supply\nA,4,2,10\nB,1,1,5\nDemand,6,9\n\nCapacity,X,Y\nA,5,5\nB,5,5";
    super::check_problem(
        limited,
        "",
        "sources=A,B&destinations=X,Y&costs=4,2;1,1&supply=10,5&demand=6,9&capacities=5,5;5,5",
    );
}

#[test]
fn columns_with_any_headings_can_be_pointed_at() {
    check(
        "rate=1 lat=B lon=C supply=D demand=E",
        ON_GLOBE,
        &[&GLOBE.replace("Place,Lat,Lon,Supply,Demand", "p,q,r,s,t")],
    );
    check("rate=1 x=B y=C supply=D1 demand=D2:D3", IN_PLANE, &["A,0,0,10\nC,3,4,6\nD,5,-12,4"]);
    for (flags, words) in [
        ("lat=B supply=D demand=E", "Longitude"),
        ("lat=B lon=D supply=D demand=E", "Longitude"),
        ("lat=B lon=C supply=D demand=E costs=A", "does not go with"),
        ("lat=B lon=C supply=D:E demand=F", "one column"),
    ] {
        let message = shown(GLOBE, &format!("rate=1 {flags}"), located);
        assert!(message.contains(words), "{message}");
    }
    // The picker starts from the ranges of the reader's own reading.
    for file in [GLOBE, "Name,Type,Lat,Lon,Amount\nA,plant,0,-77,10\nC,customer,-2,-77,6\nD,customer,0,-76.5,4"] {
        let mut options = options("rate=1");
        let marks = crate::formats::preview_files(&[File::unnamed(file.as_bytes())], &options).overview.marks;
        options.pointing = Pointing::covering(&marks);
        assert_eq!(located(&read(file.as_bytes(), &options).unwrap()[0].draft), ON_GLOBE);
    }
}

#[test]
fn exports_come_back_with_their_coordinates_and_tariff() {
    let draft = |text: &str| read(text.as_bytes(), &options("rate=0.125 base=2 reach=900")).unwrap().remove(0).draft;
    let mut edited = draft(GLOBE);
    edited.enter(Spot::Cost(Cell::new(0, 0)), "7".to_owned());
    let priced = draft("name,x,y,supply,demand,shortage cost\nA,0,0,8\nC,3,4,,6,9\nD,5,-12,,4,M");
    let network = draft(&PLANE.replace("C,3,4,,6", "C,3,4,1,6"));
    let formats =
        ["csv", "csv-semicolon", "plan-csv", "json"].into_iter().chain(cfg!(feature = "workbook").then_some("xlsx"));
    for (format, language) in formats.flat_map(|format| [(format, "en"), (format, "es")]) {
        for draft in [draft(GLOBE), draft(PLANE), edited.clone(), priced.clone(), network.clone()] {
            let file = draft.problem().unwrap().export(format, language, "optimal", false).unwrap();
            let back = read(&file, &ReadOptions::default()).map(|mut works| works.remove(0).draft);
            let told = |draft: &Draft| {
                crate::formats::link::from_work(&crate::setup::Work::new(Draft::from(&draft.problem().unwrap())))
            };
            let text = String::from_utf8_lossy(if format == "xlsx" { b"xlsx" } else { &file });
            assert_eq!(back.map(|back| told(&back)).map_err(|fault| fault.to_string()), Ok(told(&draft)), "{text}");
        }
    }
    let list =
        String::from_utf8(draft(GLOBE).problem().unwrap().export("csv", "en", "optimal", false).unwrap()).unwrap();
    assert!(list.contains("Place,Latitude,Longitude,Supply,Demand\r\nA,0,-77,10,\r\n"), "{list}");
}

#[test]
fn a_list_of_places_opens_on_its_optimum() {
    let works = read_files(&[File { name: "places.csv", bytes: GLOBE.as_bytes() }], &options("rate=1")).unwrap();
    assert!(works[0].setup.method == crate::setup::Method::Optimal);
}
