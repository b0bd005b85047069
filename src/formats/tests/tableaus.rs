//! Tableaus in text files.

use super::*;
use crate::problem::Objective;

const CLEAN: &str = ",Lima,Cusco,Piura,Supply\nAño,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDemand,40,65,60,\n";

#[test]
fn names_labels_and_the_total_are_optional() {
    check_btp(&[
        CLEAN,
        "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60",
        "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,165\n",
        "A,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\n,40,65,60,\n",
        "A,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDEMAND,40,65,60,165\n",
        "P,Q,R,Supply\n4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,\n",
        ",,,,Supply\n,4,2,1,50\n,3,8,4,70\n,6,5,2,45\nDemand,40,65,60,\n",
        "Origen\\Destino,P,Q,R,DISPONIBILIDAD (t)\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nRequerimiento:,40,65,60,165",
        "From/To,P,Q,R,Sacks on hand\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nSacks wanted,40,65,60,",
        ",P,Q,R,Total\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nTotal,40,65,60,165",
        ",1,2,3,Supply\n1,4,2,1,50\n2,3,8,4,70\n3,6,5,2,45\nDemand,40,65,60,",
        ",1,2,3,\n1,4,2,1,50\n2,3,8,4,70\n3,6,5,2,45\n,40,65,60,",
        ",1,2,3,Supply\n101,4,2,1,50\n205,3,8,4,70\n310,6,5,2,45\n,40,65,60,",
        ",X,M,Z,Supply\nX,4,2,1,50\nM,3,8,4,70\nZ,6,5,2,45\nDemand,40,65,60,",
        ",Demand 1,Supply,Demand 3,Supply\nSupply 1,4,2,1,50\nDemand,3,8,4,70\nSupply depot,6,5,2,45\nDemand,40,65,60,",
        "P,Q,R,Supply\n4,2,1,50\n3,8,4,70\n6,5,2,45\nDemand,40,65,60",
        "Cost,Plant A,Store B,Market C,Units\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\n,40,65,60,",
        ",P,Q,R,ai\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nbj,40,65,60,165/165",
        "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60\nTrucks,5",
        ",P,Q,R,Supply\n0,4,2,1,50\n1,3,8,4,70\n2,6,5,2,45\n3,40,65,60,",
        ",0,1,2,3\n0,4,2,1,50.0\n1,3,8,4,70.0\n2,6,5,2,45.0\n3,40,65,60,",
        "P,Q,R,Supply\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDemand,40,65,60",
    ]);
    check_shown(
        &[
            (",P,Supply\nA,4,50\nDemand,40,", "4 | 50 | 40"),
            (",P,Supply\nA,4,50\nTotal demand,40", "4 | 50 | 40"),
            ("4,2,9\n5,6", "4,2 | 9 | 5,6"),
        ],
        numbers,
    );
}

#[test]
fn a_row_of_dashes_is_a_source_only_if_it_has_a_name_or_an_amount() {
    let with_row = |row: &str| CLEAN.replacen('\n', &format!("\n{row}\n"), 1);
    check_btp(&[&with_row(",-,-,-,-"), &with_row("---,---,---,---,---")]);
    check_shown(&[(&with_row(",-,-,-,5"), "M,M,M;4,2,1;3,8,4;6,5,2 | 5,50,70,45 | 40,65,60")], numbers);
    check_refused(&[(&with_row("Z,-,-,-,-"), "cell E2…not a number")]);
}

#[test]
fn names_are_kept() {
    let cases = [
        (CLEAN, "Año,B,C | Lima,Cusco,Piura"),
        ("4,2,9\n3,8,7\n5,6", "O1,O2 | D1,D2"),
        ("P,Q,Supply\nA,4,2,5\nB,3,8,7\nDemand,5,7", "A,B | P,Q"),
        (",,Destination,,Supply\n,,1,2,\nSource,1,4,2,5\n,2,3,8,7\nDemand,,5,7,", "1,2 | 1,2"),
        (
            ",\"Lima, Perú\",\"Say \"\"Q\"\"\",Supply\n\"A\nB\",4,2,5\n's-Bosch,3,8,7\nDemand,5,7",
            "A\nB,'s-Bosch | Lima, Perú,Say \"Q\"",
        ),
    ];
    check_shown(&cases, names);
}

#[test]
fn encodings_line_ends_and_separators_change_nothing() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let quoted: Vec<String> = CLEAN.lines().map(|line| format!("\"{}\"", line.replace(',', "\",\""))).collect();
    let texts = [
        marked.clone(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', ",,,\n"),
        CLEAN.replace('\n', "\n\n"),
        format!("sep=;\r\n{}", CLEAN.replace(',', ";")),
        format!("```csv\n{CLEAN}```\n"),
        format!("|{}", CLEAN.replace(',', " | ").replace('\n', " |\n|").replacen("\n", "\n|---|--:|--:|--:|--:|\n", 1)),
        format!("|{}", CLEAN.replace(',', "|").replace('\n', "|\n|"))
            .replace("70", "**70**")
            .replace("Año", " **Año** "),
        quoted.join("\n"),
    ];
    let mut files = texts.map(String::into_bytes).to_vec();
    files.push(encoding_rs::WINDOWS_1252.encode(CLEAN).0.into());
    for text in [CLEAN, &marked] {
        files.extend([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    }
    for file in files {
        assert_eq!(shown(&file, "", numbers), BTP, "{}", String::from_utf8_lossy(&file));
        assert_eq!(shown(&file, "", names), shown(CLEAN, "", names));
    }
    let json = "\u{feff}{\"costs\": [[4]], \"supply\": [5], \"demand\": [6]}";
    assert_eq!(shown(utf16(json, u16::to_le_bytes), "", numbers), "4 | 5 | 6");
}

#[test]
fn what_lies_around_a_table_is_left_out() {
    check_btp(&[
        &format!("Exercise 3, week 2\nExported,2024\n\n{CLEAN}\nNote: costs in soles\nTotal cost,475\n"),
        &format!("{CLEAN}Total,53,80,67,165\n"),
        "Transport costs 2024\n4 2 1 50\n3 8 4 70\n6 5 2 45\n40 65 60\nSource: chapter 5, 2017, p. 175",
        &format!("Problem 3, 2024\n\n{CLEAN}\nOptimal cost,475\nTotal supply,165\nTotal demand,165\n"),
        ",,,,,,\n,,P,Q,,R,Supply\n,A,4,2,,1,50\n,,,,,,\n,B,3,8,,4,70,,,,,99\n,C,6,5,,2,45\n,Demand,40,65,,60\n\n\n,,,,,,,,,,,7",
        ",P,Q,R,Supply,Remarks\n,(USD),(USD),(USD),-,\nA,4,2,1,50,new\nB,3,8,4,70,12\nC,6,5,2,45,\nDemand,40,65,60,,",
        ",P,Q,R,Supply\nNorth\nA,4,2,1,50\nB,3,8,4,70\nSouth\nC,6,5,2,45\nTotal,13,15,7,165\nDemand,40,65,60,",
        ",P,Q,R,Supply\nA,4,2,1,50\nB,3,8,4,70\n,P,Q,R,Supply\nC,6,5,2,45\nDemand,40,65,60,",
        "No,Plant,P,Q,R,Supply\n1,A,4,2,1,50\n2,B,3,8,4,70\n3,C,6,5,2,45\n,Demand,40,65,60,",
        "Title\nYear,2024\n\n4,2,1,50\n\n3,8,4,70,,,,,,9\n6,5,2,45\n40,65,60\n\nChecked,3",
        "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,165\nTotal,80,67,330",
    ]);
    assert_eq!(shown(format!("Cement 2024\nIn soles\n\n{CLEAN}"), "", |draft| draft.name.clone()), "Cement 2024");
}

#[test]
fn labelled_amounts_may_stand_elsewhere() {
    check_btp(&[
        ",A,B,C,Demand\nP,4,3,6,40\nQ,2,8,5,65\nR,1,4,2,60\nSupply,50,70,45,",
        ",Supply,P,Q,R\nDemand,,40,65,60\nA,50,4,2,1\nB,70,3,8,4\nC,45,6,5,2",
        "Supply,P,Q,R,\n50,4,2,1,A\n70,3,8,4,B\n45,6,5,2,C\n,40,65,60,Demand",
        "Costs\n4,2,1\n3,8,4\n6,5,2\nSupply,50,70,45\nDemand,40,65,60",
        "Costs\n4,2,1\n3,8,4\n6,5,2\n\nSupply\n50,70,45\n\nDemand\n40,65,60",
        "Costos\n4;2;1\n3;8;4\n6;5;2\n\nOferta\n50\n70\n45\n\nDemanda\n40\n65\n60",
        "Oferta: 50 70 45\nDemanda: 40 65 60\nCostos:\n4 2 1\n3 8 4\n6 5 2",
        ",P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2\n\nPlant,Supply\nC,45\nA,50\nB,70\n\nStore,Demand\nP,40\nQ,65\nR,60",
    ]);
}

#[test]
fn a_solver_model_gives_its_costs_and_never_its_shipments() {
    let plan = "Shipments,P,Q,R,Total,,Supply\nA,0,50,0,50,<=,50\nB,40,0,30,70,<=,70\nC,0,15,30,45,<=,45\n\
                Total,40,65,60\n,=,=,=\nDemand,40,65,60\n";
    let bare_plan = ",Lima,Cusco,Piura,Supply\nAño,,50,,50\nB,40,,30,70\nC,,15,30,45\nDemand,40,65,60,\n";
    check_btp(&[&format!("Unit cost,P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2\n\n{plan}"), &format!("{CLEAN}\n{bare_plan}")]);
    check_refused(&[(plan, "Line 1…holds shipments")]);
}

#[test]
fn tables_from_a_pdf_keep_names_with_spaces() {
    let cases = [
        ("4 2 1 50\n3 8 4 70\n6 5 2 45\n40 65 60", "O1,O2,O3 | D1,D2,D3"),
        ("  4  2  1  50\n  3  8  4  70\n  6  5  2  45\n 40 65 60 165", "O1,O2,O3 | D1,D2,D3"),
        (
            "Table 8.2\nStore 1 Store 2 Store 3 Supply\nPlant 1 4 2 1 50\nPlant 2 3 8 4 70\nPlant 3 6 5 2 45\nDemand 40 65 60\nPage 12",
            "Plant 1,Plant 2,Plant 3 | Store 1,Store 2,Store 3",
        ),
        (
            "Store 1 Store 2 Store 3 Supply\nPlant 1 4 2 1 50\nPlant 2 3 8 4 70\nPlant 3 6 5 2 45\nDemand 40 65 60 165",
            "Plant 1,Plant 2,Plant 3 | Store 1,Store 2,Store 3",
        ),
        (
            "Origen San Juan La Paz Lima Oferta total\nVilla El Salvador S/ 4 S/ 2 S/ 1 50\nIca S/ 3 S/ 8 S/ 4 70\nPlanta 2 S/ 6 S/ 5 S/ 2 45\nDemanda total 40 65 60",
            "Villa El Salvador,Ica,Planta 2 | San Juan,La Paz,Lima",
        ),
        (
            "        Cerro Azul  Ica  Alto Perú  Supply\nX  4 € 2 € 1 €  50\nY  3 € 8 € 4 €  70\nZ  6 € 5 € 2 €  45\nDemand  40  65  60",
            "X,Y,Z | Cerro Azul,Ica,Alto Perú",
        ),
        ("1 2 3 Supply\n1 4 2 1 50\n2 3 8 4 70\n3 6 5 2 45\nDemand 40 65 60", "1,2,3 | 1,2,3"),
        (
            "Cerro Azul Ica Alto Perú Supply\nA 4,0 2,0 1,0 50\nB 3,0 8,0 4,0 70\nC 6,0 5,0 2,0 45\nDemand 40 65 60",
            "A,B,C | D1,D2,D3",
        ),
        (
            "From \\ To P Q R Factory capacity\nA 4 2 1 50\nB 3 8 4 70\nC 6 5 2 45\nStore needs 40 65 60",
            "A,B,C | P,Q,R",
        ),
        ("P Q R Supply\n4 2 1 50\n3 8 4 70\n6 5 2 45\nDemand 40 65 60", "O1,O2,O3 | P,Q,R"),
    ];
    check_btp(&cases.map(|(file, _)| file));
    check_shown(&cases, names);
}

#[test]
fn numbers_are_read_in_the_style_of_the_whole_file() {
    let cases = [
        ("4,5;1.500;2.000\n1.000;1.000", "4.5,1500 | 2000 | 1000,1000"),
        ("4.5,1.500,\"2,000\"\n\"1,000\",1000", "4.5,1.5 | 2000 | 1000,1000"),
        ("\"4,5\",\"0,125\",\"1.234,5\"\n1,2", "4.5,0.125 | 1234.5 | 1,2"),
        ("1,500;2;1.000.000\n1;2", "1.5,2 | 1000000 | 1,2"),
        (
            "$4.50\t2 €\tS/ 3\tS/. 1,200.00\t $ -  \t($2.00)\t1\u{a0}234\n1\t1\t1\t1\t1\t1",
            "4.5,2,3,1200,0,-2 | 1234 | 1,1,1,1,1,1",
        ),
        ("4.5 €,270\n1.25 €,280\n550,", "4.5;1.25 | 270,280 | 550"),
        ("−2;1,5E+2;2e−1;1/3;１２;-$3;9\n1;1;1;1;1;1", "-2,150,0.2,1/3,12,-3 | 9 | 1,1,1,1,1,1"),
        ("M,-,x,inf,∞,INF,0.33333333333333331,9\n1,1,1,1,1,1,1", "M,M,M,M,M,M,0.33333333333333331 | 9 | 1,1,1,1,1,1,1"),
    ];
    check_shown(&cases, numbers);
}

#[test]
fn what_is_ambiguous_is_asked_and_a_flag_settles_it() {
    let two = format!("First\n{CLEAN}\nSecond\n,P,Q,Supply\nA,1,2,3\nB,4,5,6\nDemand,7,2,");
    let beside = ",P,Q,Supply,,,P,Q,Supply\nA,1,2,3,,A,9,8,3\nB,4,5,6,,B,7,6,6\nDemand,7,2,,,Demand,7,2,9";
    let cases = [
        ("4;2;1.500\n700;800", "decimal=comma", "4,2 | 1500 | 700,800"),
        ("4;2;1.500\n700;800", "decimal=point", "4,2 | 1.5 | 700,800"),
        ("Version,1.2\n\n4,2,1.500\n700,800", "decimal=comma", "4,2 | 1500 | 700,800"),
        ("4,,9\n3,8,7\n5,6", "empty=forbidden", "4,M;3,8 | 9,7 | 5,6"),
        ("4,,9\n3,8,7\n5,6", "empty=zero", "4,0;3,8 | 9,7 | 5,6"),
        (",P,Q,Supply\nA,4,2,9\nB,3,8,7\nC,6,5", "margins=last", "4,2;3,8 | 9,7 | 6,5"),
        (",P,Q,Supply\nA,4,2,9\nDemand,3,1,500", "margins=last", "4,2 | 9 | 3,1"),
        ("0,1,2,3\n4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,", "first-row=header", BTP),
        ("0,1,2\n1,0,9\n4,5", "first-row=source", "0,1;1,0 | 2,9 | 4,5"),
        (&two, "table=1", BTP),
        (&two, "table=2", "1,2;4,5 | 3,6 | 7,2"),
        (beside, "table=all", "1,2;4,5 | 3,6 | 7,2 & 9,8;7,6 | 3,6 | 7,2"),
        ("1,2,3\n4,5,6\n7,2\n\n9,8,3\n7,6,6\n7,2", "table=2", "9,8;7,6 | 3,6 | 7,2"),
        (&format!("Profit by route\n{CLEAN}"), "objective=max", BTP),
    ];
    for (file, flag, expected) in cases {
        let message = shown(file, "", numbers);
        assert!(message.contains(&format!("--{}", flag.replace('=', " "))), "{file}\n{message}");
        assert_eq!(shown(file, flag, numbers), expected);
        let (open, settled) = (previewed(file, "").questions, previewed(file, flag).questions);
        assert_eq!((open.len(), &open[0].answers), (1, &settled[0].answers));
        assert_eq!(format!("{}={}", settled[0].flag, settled[0].chosen), flag);
    }
    assert!(previewed(CLEAN, "").questions.is_empty());
    assert_eq!(shown("0,1,2\n1,0,7\n4,5", "", numbers), "0,1;1,0 | 2,7 | 4,5");
    assert!(ReadOptions::default().set("decimal", "dot").unwrap_err().to_string().contains("--decimal point|comma"));
    assert!(shown(&two, "table=3", numbers).contains("from 1 to 2"));
}

#[test]
fn a_stated_objective_is_followed() {
    for file in [format!("Objetivo,Maximizar\n{CLEAN}"), format!("Ganancia unitaria{CLEAN}")] {
        assert_eq!(previewed(&file, "").questions, []);
        assert_eq!(previewed(&file, "").works[0].draft.objective, Objective::Max);
    }
}

#[test]
fn a_broken_file_is_refused_at_its_place() {
    check_refused(&[
        (&CLEAN.replace(",8,", ",eight,"), "Line 3, column 3…“eight” is not a number"),
        (&CLEAN.replace(",8,", ",#DIV/0!,").replace('\n', "\r\r"), "Line 5, column 3"),
        (&CLEAN.replace(",70", ",-70"), "Line 3, column 5…negative"),
        (&CLEAN.replace(",65", ",M"), "Line 5, column 3…not a number"),
        (&CLEAN.replace(",65", ","), "Line 5, column 3…empty"),
        (&CLEAN.replace(",8,", ",1e99,"), "Line 3, column 3…mark it forbidden"),
        (&CLEAN.replace(",8,", ",8,5,"), "Line 3, column 6…past the last column"),
        (&CLEAN.replace(",8,", ","), "Line 3, column 5…empty"),
        (&CLEAN.replace("3,8,4,70", "a,b,c,d"), "Line 3"),
        (&CLEAN.replace("B,", "\"B,"), "Line 3…quotation mark"),
        ("4,2,1,50\n3,8,70\n6,5,2,45\n40,65,60", "Line 2"),
        ("4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65", "Line 1…missing demand"),
        ("4,2,1,50\nn/a,8,4,70\n6,5,2,45\n40,65,60", "Line 2, column 1…n/a"),
        ("A 4 2 1 50\nB 3 ? 4 70\nC 6 5 2 45\nDemand 40 65 60", "Line 2…“?”"),
        ("A 4 2 1 50\nB 3 8 4 9 70\nC 6 5 2 45\nDemand 40 65 60", "Line 2"),
        ("A 4 2 1 50\nB 3 8 70\nC 6 5 2 45\nDemand 40 65 60", "Line 2"),
        (r#"{"costs": [["two"]], "supply": [1], "demand": [1]}"#, "row 1, column 1"),
        (",P,Capacity,Stock\nA,4,50,7\nDemand,40", "cell D1…given twice"),
        (",P,Q,Supply\nA,4,2,50\nMin demand,10,20\nMax demand,30,40", "Line 4…given twice"),
        (",P,Production cost,Supply\nA,4,7,50\nDemand,40", "cell C3…empty"),
        (" \n", "empty"),
        ("Dear all,\nsee you at 5", "No table"),
        ("%PDF-1.7\n1 0 obj", "neither a table"),
        (&"1,".repeat(200_000), "past the limit"),
        (&format!("{}1\n", "1,1\n".repeat(100_001)), "past the limit"),
    ]);
}
