//! Matrices with no amounts.

use crate::formats::{ReadOptions, read};
use crate::problem::Problem;
use crate::testing::problem;

fn confirmed(text: &str) -> Result<Problem, String> {
    let mut options = ReadOptions::default();
    options.settle("margins", "none").unwrap();
    let mut draft = read(text.as_bytes(), &options).map_err(|fault| fault.to_string())?.remove(0).draft;
    draft.name.clear();
    Ok(draft.problem().unwrap())
}

#[test]
fn a_matrix_alone_is_offered_as_an_assignment_and_never_taken_in_silence() {
    let (plain, named) =
        ("costs=19,4,12;7,M,9", "costs=19,4,12;7,M,9&sources=Ana,Luis&destinations=Cortar,Soldar,Pintar");
    for (text, expected) in [
        ("19 4 12\n7 - 9", plain),
        ("Horas por tarea\n19 4 12\n7 - 9", plain),
        ("2 3\n19 4 12\n7 M 9", plain),
        ("[[19, 4, 12], [7, null, 9]]", plain),
        (r#"{"costs": [[19, 4, 12], [7, null, 9]]}"#, plain),
        (
            r#"{"agents": ["Ana", "Luis"], "tasks": ["Cortar", "Soldar", "Pintar"], "costs": [[19, 4, 12], [7, null, 9]]}"#,
            named,
        ),
        (r#"{"costs": {"Ana": {"Cortar": 19, "Soldar": 4, "Pintar": 12}, "Luis": {"Cortar": 7, "Pintar": 9}}}"#, named),
        (",Cortar,Soldar,Pintar\nAna,19,4,12\nLuis,7,M,9", named),
        ("Horas por tarea\n\nOperario;Cortar;Soldar;Pintar\nAna;19;4;12\nLuis;7;M;9", named),
        (",Cortar,Soldar,Pintar\n,-,-,-\nAna,19,4,12\nLuis,7,M,9", named),
        (",Cortar,Soldar,Pintar,Notas\nAna,19,4,12,revisado\nLuis,7,M,9,nuevo", named),
        ("Cortar,Soldar,Pintar,Operario\n19,4,12,Ana\n7,M,9,Luis", named),
        ("Cortar Soldar Pintar\nAna 19 4 12\nLuis 7 M 9", named),
        (",1,2,3\n1,19,4,12\n2,7,M,9", "costs=19,4,12;7,M,9&sources=1,2&destinations=1,2,3"),
        (
            "Profit,Cortar,Soldar\nAna,19,4\nLuis,7,3",
            "costs=19,4;7,3&sources=Ana,Luis&destinations=Cortar,Soldar&objective=max",
        ),
        ("3\n4 2 1 3 8\n4 6 5 2", "costs=4,2,1;3,8,4;6,5,2"),
    ] {
        let asked = read(text.as_bytes(), &ReadOptions::default()).map(drop).unwrap_err().to_string();
        assert!(asked.contains("--margins none"), "{text}: {asked}");
        assert_eq!(confirmed(text), Ok(problem(&format!("kind=assignment&{expected}"))), "{text}");
    }
}

#[test]
fn a_file_with_amounts_or_other_numbers_is_no_bare_matrix() {
    for text in [",P,Q,Supply\nA,4,2,1\nB,3,8,4", "4,2\n3,8\n\n\n\n\n5,6", "4,2,,7\n3,8,,9"] {
        assert!(confirmed(text).is_err(), "{text}");
    }
}

#[test]
fn a_word_among_the_costs_is_named() {
    for (text, cell) in [("4,2,1\n3,ocho,4\n6,5,2", "B2"), (",P,Q,R\nA,4,2,1\nB,3,8,NaN\nC,6,5,2", "D3")] {
        let message = confirmed(text).unwrap_err();
        assert!(message.contains(cell), "{message}");
    }
}
