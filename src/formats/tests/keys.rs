//! JSON as people and other programs write it.

use super::*;
use crate::problem::Objective;

const PLAIN: &str = r#""costs": [[4,2,1],[3,8,4],[6,5,2]], "supply": [50,70,45], "demand": [40,65,60]"#;

#[test]
fn usual_keys_and_forms_are_known() {
    let named = [
        r#"{"plantas": ["A","B","C"], "destinos": ["P","Q","R"], "oferta": [50,70,45], "demanda": [40,65,60],
            "costos": [4,2,1,3,8,4,6,5,2]}"#,
        r#"{"supply": {"A":50,"B":70,"C":45}, "demand": {"P":40,"Q":65,"R":60},
            "cost": {"C":{"R":2,"Q":5,"P":6}, "A":{"P":4,"Q":2,"R":1}, "B":[3,8,4]}}"#,
        r#"{"origens": [{"nome":"A","oferta":50},{"nome":"B","oferta":70},{"nome":"C","oferta":45}],
            "demanda": [{"name":"P","amount":40},{"name":"Q","amount":65},{"name":"R","amount":60}],
            "custos": [[4,2,1],[3,8,4],[6,5,2]]}"#,
    ];
    check_btp(&named);
    check_shown(&named.map(|file| (file, "A,B,C | P,Q,R")), names);
    check_btp(&[
        &format!("{{{}}}", PLAIN.replace("costs", "costMatrix").replace("supply", "capacities")),
        &format!(r#"{{"problem": {{{PLAIN}}}}}"#),
        &format!(
            r#"{{{PLAIN}, "m": 3, "total_supply": 165, "expected": {{"optimal": 475}}, "unit": "m3", "capacities": null}}"#
        ),
    ]);
    for file in [
        PLAIN.replace("costs", "ganancias"),
        format!(r#"{PLAIN}, "maximize": true"#),
        format!(r#"{PLAIN}, "sense": "MAX""#),
    ] {
        assert_eq!(previewed(format!("{{{file}}}"), "").works[0].draft.objective, Objective::Max, "{file}");
    }
}

#[test]
fn no_number_is_left_out_in_silence() {
    for key in ["routes", "limites", "fixed_costs"] {
        check_refused(&[(&format!(r#"{{{PLAIN}, "{key}": [1,2,3]}}"#), &format!("“{key}” holds"))]);
    }
    check_refused(&[
        (&format!(r#"{{{PLAIN}, "tariff": [1,2,3]}}"#), "is no part of a tariff"),
        (&format!(r#"{{{PLAIN}, "tariff": {{"rate": 2}}}}"#), "no place has coordinates"),
        (r#"{"kind": "assignment", "costs": [[1]], "supply": [2], "demand": [2]}"#, "every supply and demand is 1"),
        (r#"{"supply": {"A":5}, "demand": {"P":5}, "costs": {"A": {"Q":1}}}"#, "“Q”"),
        (r#"{"supply": [{"name":"A","supply":5,"opening":9}], "demand": [5], "costs": [[1]]}"#, "opening…--other-keys"),
    ]);
    for other in [r#""truck": 20"#, r#""costosFijos": ["1/2"]"#, r#""m": 4"#] {
        let file = format!("{{{PLAIN}, {other}}}");
        check_refused(&[(&file, "--other-keys ignore")]);
        assert_eq!(shown(&file, "other-keys=ignore", numbers), BTP);
    }
}
