//! Ranges, and several files read together.

use super::*;
use crate::formats::range::Range;
use crate::formats::{File, read_files};

fn together(files: &[(&str, &str)], flags: &str) -> String {
    let files: Vec<File> = files.iter().map(|(name, text)| File { name, bytes: text.as_bytes() }).collect();
    match read_files(&files, &options(flags)) {
        Ok(works) => works.iter().map(|work| numbers(&work.draft)).collect::<Vec<_>>().join(" & "),
        Err(fault) => fault.to_string(),
    }
}

#[test]
fn ranges_are_written_as_they_are_read() {
    for text in ["B2:E4", "AA10", "C:C", "costs.csv!A1:C3", "'Año 1'!B2:B4", "'it''s!'!A1"] {
        assert_eq!(Range::parse(text).unwrap().to_string(), text);
    }
    assert_eq!(Range::parse(" ='Model'!$e$4:$b$2 ").unwrap().to_string(), "Model!B2:E4");
    for text in ["", "B0", "2:4", "B2:E", "ZZZZZZZZZZZZZZZZ1", "A99999999999", "Ñ1", "A1:B2:C3"] {
        assert_eq!(Range::parse(text), None, "{text}");
    }
}

#[test]
fn amounts_follow_their_names_or_else_their_order() {
    let file = ",P,Q,R\nA,4,2,1\nB,3,8,4\nC,6,5,2\n\nC,45,,R,Q,P\nA,50,,60,65,40\nB,70\n";
    let flags = "costs=B2:D4 supply=B6:B8 demand=D7:F7";
    assert_eq!(shown(file, flags, numbers), BTP);
    assert_eq!(shown(file, flags, names), "A,B,C | P,Q,R");
    assert!(shown(file.replace("C,45", "Z,45"), flags, numbers).contains("“Z” is not in the table"));
    assert_eq!(shown("4,2,1\n3,8,4\n6,5,2\n50,70,45\n40,65,60", "costs=A1:C3 supply=A4:C4 demand=A5:C5", numbers), BTP);
}

#[test]
fn the_rows_are_destinations_where_sizes_places_or_the_flag_say_so() {
    let file = "4,3,6,40\n2,8,5,65\n1,4,2,60\n50,70,45";
    assert_eq!(shown(file, "costs=A1:C3 supply=A4:C4 demand=D1:D3", numbers), BTP);
    assert!(shown(file, "costs=A1:C3 supply=A4:C4 demand=D1:D3 rows=sources", numbers).starts_with("4,3,6;"));
    assert_eq!(shown(file, "costs=A1:C2 supply=A4:C4 demand=D1:D2", numbers), "4,2;3,8;6,5 | 50,70,45 | 40,65");
}

#[test]
fn ranges_that_make_no_problem_say_why() {
    let file = "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,165";
    for (flags, reason) in [
        ("costs=A1:C3 supply=D1:D4 demand=A4:C4", "3×3, with 4 supplies and 3 demands"),
        ("costs=A1:C3 supply=D1:D3", "“Demand” is still needed"),
        ("costs=A1:D3 supply=D1:D3 demand=A4:C4", "share cells"),
        ("costs=A1:B2 supply=C1:D3 demand=A4:B4", "single row"),
        ("costs=A1:C3 supply=D1:D3 demand=A9:C9", "A9:C9 holds no values"),
        ("costs=A1:C3 supply=D1:D3 demand=A4:C4 sources=E1:E3", "holds no values"),
    ] {
        assert!(shown(file, flags, numbers).contains(reason), "{flags}: {}", shown(file, flags, numbers));
    }
}

#[test]
fn a_list_takes_the_roles_of_its_columns() {
    let file = "k,u,v,w,s,d\n9,1,1,4,50,40\n9,1,2,2,50,80\n9,2,1,3,70,40\n9,2,2,8,70,80\n";
    let flags = "from=B to=C costs=D supply=E demand=F";
    assert_eq!(shown(file, flags, numbers), "4,2;3,8 | 50,70 | 40,80");
    assert!(shown(file.replace(",4,", ",four,"), flags, numbers).contains("four"));
    assert!(shown(file.replace("2,50", "2,51"), flags, numbers).contains("given twice"));
}

#[test]
fn several_files_are_one_problem_unless_each_is_whole() {
    let bare = [("c.csv", "4,2,1\n3,8,4\n6,5,2"), ("s.csv", "50\n70\n45"), ("d.csv", "40,65,60")];
    assert_eq!(together(&bare, "costs=c.csv!A1:C3 supply=S.csv!A demand=d.csv!A1:C1"), BTP);
    assert!(together(&bare, "costs=A1:C3").contains("c.csv, s.csv"));
    let routes = ("r.csv", "From,To,Cost\nA,P,4\nB,P,3");
    let lists = [routes, ("s.csv", "Source,Supply\nB,7\nA,5"), ("d.csv", "Destination,Demand\nP,12")];
    assert_eq!(together(&lists, ""), "3;4 | 7,5 | 12");
    let whole = ("a.csv", ",P,Q,Supply\nA,1,2,5\nB,3,4,6\nDemand,4,7,");
    let json = ("b.json", r#"{"costs": [[1]], "supply": [2], "demand": [2]}"#);
    assert_eq!(together(&[whole, json], ""), "1,2;3,4 | 5,6 | 4,7 & 1 | 2 | 2");
    assert!(together(&[whole, ("limits.csv", "Limit\n3")], "").contains("limits.csv"));
}
