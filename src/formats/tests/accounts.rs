//! Numbers that a reading leaves over, amounts on other edges, and costs alone.

use super::*;

const CLEAN: &str = ",P,Q,R,Supply\nA,4,2,1,50\nB,3,8,4,70\nC,6,5,2,45\nDemand,40,65,60,\n";
const LISTS: &str = "\n\nSource,Supply\nA,50\nB,70\n\nDestination,Demand\nP,90\nQ,30\n";

/// [`CLEAN`] with these cells after each of its lines.
fn beside(cells: [&str; 5]) -> String {
    CLEAN.lines().zip(cells).map(|(line, cells)| format!("{line},{cells}\n")).collect()
}

fn routes(heading: &str, [a, b, c, d]: [&str; 4]) -> String {
    format!("From,To,Cost,{heading}\nA,P,4,{a}\nA,Q,2,{b}\nB,P,3,{c}\nB,Q,8,{d}{LISTS}")
}

#[test]
fn numbers_that_nothing_explains_are_named_and_asked_about() {
    let cases = [
        (beside(["Máximo", "30", "25", "35", ""]), "F2:F4"),
        (beside([",Máximo", ",", ",25", ",", ""]), "G3"),
        (beside([",", ",6", ",9", ",8", ""]), "G2:G4"),
        (format!("{CLEAN}Penalty,9,7,8"), "B6:D6"),
        (format!("{CLEAN}\nTolls\n,P,Q,R\nA,30,30,30\nB,30,40,30\nC,30,30,30"), "B9:D11"),
        (format!("{CLEAN}\nLimit per route,30"), "B7"),
        (format!("{CLEAN}\nPlant,Fixed charge\nA,300\nB,200\nC,250"), "B8:B10"),
        ("4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60\n\n\n\n\n\n\n17".to_owned(), "A11"),
    ];
    for (file, cells) in cases {
        let message = shown(&file, "", numbers);
        assert!(message.contains(&format!(": {cells}.")) && message.contains("--unused ignore"), "{file}\n{message}");
        assert_eq!(shown(&file, "unused=ignore", numbers), BTP);
    }
    check_refused(&[(&routes("Toll", ["1", "5", "2", "9"]), "D2:D5…--unused ignore")]);
}

#[test]
fn totals_copies_and_plans_are_explained() {
    check_btp(&[
        &beside(["Sum", "7", "15", "13", "35"]),
        &beside([",,,", ",0,0,50", ",40,30,0", ",0,35,10", ",40,65,60"]),
        &beside([",,,", ",,,50", ",40,30,", ",,35,10", ",605"]),
        &beside([",,,", ",0,0,0", ",0,0,0", ",0,0,0", ""]),
    ]);
    check_shown(&[(&routes("Flow", ["20", "30", "70", "0"]), "4,2;3,8 | 50,70 | 90,30")], numbers);
}

#[test]
fn amounts_may_stand_on_any_edge() {
    check_btp(&[
        ",40,65,60\n50,4,2,1\n70,3,8,4\n45,6,5,2",
        "165,40,65,60\n50,4,2,1\n70,3,8,4\n45,6,5,2",
        "40 65 60\n50 4 2 1\n70 3 8 4\n45 6 5 2",
        "Supply,Demand,P,Q,R\n50,40,4,2,1\n70,65,3,8,4\n45,60,6,5,2",
        "40,65,60\n4,2,1,50\n3,8,4,70\n6,5,2,45",
        "50,4,2,1\n70,3,8,4\n45,6,5,2\n,40,65,60",
        ",Supply,P,Q,R\nA,50,4,2,1\nB,70,3,8,4\nC,45,6,5,2\nDemand,,40,65,60",
    ]);
    for (file, expected) in
        [(",40,65\n50,4,2\n70,3,8", "4,2;3,8 | 50,70 | 40,65"), ("50 4 2 1\n70 3 8 4\n45 6 5 2\n40 65 60", BTP)]
    {
        assert!(shown(file, "", numbers).contains("--edges amounts"), "{file}");
        assert_eq!(shown(file, "edges=amounts", numbers), expected);
    }
}

#[test]
fn a_guess_that_leaves_numbers_over_is_not_suggested_but_still_obeyed() {
    let costs = "4,2,1\n3,8,4\n6,5,2";
    assert!(!shown(costs, "", numbers).contains("--margins last"));
    assert_eq!(shown(costs, "margins=last", numbers), "4,2;3,8 | 1,4 | 6,5");
}

#[test]
fn a_grid_of_other_limits_is_never_dropped_however_far_it_stands() {
    let table = "Costos,Lima,Ilo,Oferta\nPuno,4,2,50\nIca,3,8,70\nDemanda,40,65,\n";
    for (gap, heading) in [(1, "Peso máximo,Lima,Ilo"), (9, "Peso máximo,Lima,Ilo"), (9, "Límites de peso\n,Lima,Ilo")]
    {
        let file = format!("{table}{}{heading}\nPuno,30,30\nIca,40,50\n", "\n".repeat(gap));
        check_refused(&[(&file, "4 numbers…--unused ignore")]);
    }
    let repeated = format!("{table}{}Capacidad\nPuno,50\nIca,70\n", "\n".repeat(9));
    check_shown(&[(&repeated, "4,2;3,8 | 50,70 | 40,65")], numbers);
}

#[test]
fn the_labels_of_the_amounts_must_agree_on_their_unit() {
    let file = |unit| format!(",Lima,Ilo,Oferta (t)\nPuno,4,2,50\nIca,3,8,70\nDemanda en {unit},40,65,\n");
    check_refused(&[(&file("kg"), "Demanda en kg…Oferta (t)…same unit")]);
    check_shown(&[(&file("toneladas"), "4,2;3,8 | 50,70 | 40,65")], numbers);
}
