//! Nameless numbers: sizes first, and the parts one after another.

use super::*;
use crate::formats::files::File;
use crate::formats::reader::read_files;
use crate::problem::Objective;

const WIDE: &str = "4,2,1;3,8,4 | 50,70 | 40,65,15";

#[test]
fn sizes_shapes_and_captions_tell_the_parts() {
    let files = [
        "2 3\n4 2 1 50\n3 8 4 70\n40 65 15",
        "2\n3\n4 2 1 50\n3 8 4 70\n40 65 15 120",
        "3 4\n4 2 1 50\n3 8 4 70\n40 65 15 0",
        "2;3\n50;70\n40;65;15\n4;2;1\n3;8;4",
        "2 3\n\n4 2 1\n\n3 8 4\n\n50 70\n\n40 65 15",
        "3\n2\n40 65 15\n50 70\n4 2 1\n3 8 4",
        "2\n50 70\n3\n40 65 15\n4 2 1\n3 8 4",
        "2 3\n50 70\n40 65 15\n4 2 1 3\n8 4",
        "2 3 # sizes\n50 70 # supply\n40 65 15 # demand\n4 2 1\n3 8 4",
        "# sources and destinations\n2 3\n# cost matrix\n4 2 1\n3 8 4\n# the demand\n40 65 15\n# the supply\n50 70",
        "m = 2\nn = 3\nCost matrix\n4 2 1\n3 8 4\nSupply: 50 70\nDemand: 40 65 15",
        "4 2 1\n3 8 4\n\n50 70\n\n40 65 15",
        "4,2,1\n3,8,4\n50,70\n40,65,15",
        "50\n70\n\n4,2,1\n3,8,4\n\n40\n65\n15",
        "Oferta\n50 70\nDemanda\n40 65 15\nCostos\n4 3\n2 8\n1 4",
        "supply = [50, 70]\ndemand = [40, 65, 15]\ncosts = [[4, 2, 1],\n         [3, 8, 4]]",
    ];
    check_shown(&files.map(|file| (file, WIDE)), numbers);
    let profits = previewed("2 3\nSupply\n50 70\nDemand\n40 65 15\nProfit\n4 2 1\n3 8 4", "");
    assert_eq!(profits.works[0].draft.objective, Objective::Max);
}

#[test]
fn an_open_order_is_asked() {
    let square = "50 70 45\n\n40 65 60\n\n4 2 1\n3 8 4\n6 5 2";
    let swapped = "4,2,1;3,8,4;6,5,2 | 40,65,60 | 50,70,45";
    for (file, order, expected) in [
        (square, "supply,demand,costs", BTP),
        (square, "demand,supply,costs", swapped),
        ("3\n4 2 1\n3 8 4\n6 5 2\n50 70 45\n40 65 60", "costs,supply,demand", BTP),
        ("4 2 1\n3 8 4\n40 65 15\n50 70", "costs,demand,supply", WIDE),
        ("4 2 1\n3 8 4\n40 65 15\n50 70", "tableau", "4,2;3,8;40,65 | 1,4,15 | 50,70"),
        ("3 3\n4 2 1\n3 8 4\n6 5 0", "tableau", "4,2;3,8 | 1,4 | 6,5"),
    ] {
        assert!(shown(file, "", numbers).contains(&format!("--order {order}")), "{file}");
        assert_eq!(previewed(file, "").questions.len(), 1, "{file}");
        assert_eq!(shown(file, &format!("order={order}"), numbers), expected);
    }
    assert!(shown(square, "order=tableau", numbers).contains("do not fit"));
}

#[test]
fn each_paragraph_may_be_a_problem() {
    let file = "2 3\n50 70\n40 65 15\n4 2 1\n3 8 4\n\n2 2\n1 2 3\n4 5 6\n7 2";
    assert_eq!(shown(file, "table=all", numbers), format!("{WIDE} & 1,2;4,5 | 3,6 | 7,2"));
}

#[test]
fn bare_files_take_their_parts_from_their_names_or_shapes() {
    let together = |files: [(&str, &str); 3]| {
        let files = files.map(|(name, text)| File { name, bytes: text.as_bytes() });
        read_files(&files, &options("")).map_or_else(|fault| fault.to_string(), |works| numbers(&works[0].draft))
    };
    let square = "4,2,1\n3,8,4\n6,5,2";
    assert_eq!(together([("costos.csv", square), ("demanda.csv", "40,65,60"), ("oferta.csv", "50\n70\n45")]), BTP);
    assert_eq!(together([("need.txt", "40 65 60"), ("c.txt", square), ("have.txt", "50 70 45")]), BTP);
    assert_eq!(together([("1.txt", "40 65 15"), ("2.txt", "4 2 1\n3 8 4"), ("3.txt", "50 70")]), WIDE);
    assert!(together([("1.txt", square), ("2.txt", "50 70 45"), ("3.txt", "40 65 60")]).contains("--order"));
}
