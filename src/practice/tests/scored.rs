//! Vogel's rule on scores, whose penalties are fractions that change at every step.

use super::{exercise, expect, play};
use crate::formats::link;
use crate::practice::{Ask, Exercise};
use crate::problem::Side;
use crate::testing::BTP_1;

#[test]
fn centred_vogel_takes_a_penalty_exact_or_to_two_decimals() {
    let mut run = exercise(&format!("{BTP_1}&method=centred-vogel&practice=first"));
    expect(&mut run, "n1.8", "The scores t of O1 are −2.24, −5.48 and −3.67. They do not give 1.8: penalty = second");
    play(&mut run, "n1.81,n85/33,n0.18,n4.18,n0.97,n0.82");
    assert_eq!((run.attempt.ask, run.slips.len()), (Ask::Cell, 1));
    expect(&mut run, "c1.1", "O1→D1 has t = −2.24 and its lowest t is −6.45");
    expect(&mut run, "c1.2", "O1 (1.82) and D2 (0.97), but the largest penalty is 4.18");
    play(&mut run, "c2.1,n40,n1.44,n1.56,n0.56");
    // D2 has lost no cell, but its scores have moved.
    assert_eq!(run.attempt.ask, Ask::Penalty(Side::Destination.line(1)));
}

#[test]
fn small_costs_need_more_decimals() {
    let mut run = exercise("costs=0.001,0.004;0.004,0.001&supply=1,1&demand=1,1&method=centred-vogel&practice=first");
    expect(&mut run, "n0", "They do not give 0");
    expect(&mut run, "n0.003", "penalty of O1 = 0.003");
}

#[test]
fn priced_vogel_only_gives_modi_its_start() {
    let open =
        |goal| Exercise::from_link(&link::decode(&format!("{BTP_1}&method=priced-vogel&practice={goal}")).unwrap());
    assert!(open("first").is_err_and(|reason| reason.contains("Priced Vogel is not for hand work")));
    assert_eq!(open("modi").unwrap().attempt.flows.len(), 5);
}
