mod pairing;
mod rounds;
mod scored;

use proptest::prelude::*;

use super::entry;
use super::generate::{Kind, Order};
use super::{Ask, Exercise, Goal, Move, Note, read_big_m};
use crate::explain::{Board, Run, Shape};
use crate::formats::{json, link};
use crate::heuristics::Heuristic;
use crate::jobs::{Direct, FindPlan, Job};
use crate::notation;
use crate::params;
use crate::problem::checker::check_plan;
use crate::problem::{Cell, Draft, Number, Side, Table};
use crate::setup::PlanTexts;
use crate::setup::{Method, Setup, Work};
use crate::simplex::{self, Verdict};
use crate::solve::PlanFault;
use crate::solve::given;
use crate::solve::textbook_optimum;
use crate::testing::{self, BTP_1, awkward_problems, check_seeded, independent_optimum};
use crate::wording::{Lang, faults};

fn exercise(readable: &str) -> Exercise {
    Exercise::from_link(&link::decode(readable).unwrap()).unwrap()
}

/// Plays moves in their stored form, all right but perhaps the last, and gives the word on that one.
fn play(exercise: &mut Exercise, moves: &str) -> String {
    for text in moves.split(',') {
        let slips = exercise.slips.len();
        assert!(exercise.play(&Move::read(text, exercise.shape().counts).unwrap()), "{text} was not heard");
        assert!(exercise.slips.len() == slips || moves.ends_with(text), "{text}: {:?}", exercise.note);
    }
    exercise.note.clone().map(|(_, message)| message).unwrap_or_default()
}

#[track_caller]
fn expect(exercise: &mut Exercise, moves: &str, words: &str) {
    let message = play(exercise, moves);
    assert!(message.contains(words), "{message}");
}

/// Types numbers as the hint writes them.
fn follow_hints(exercise: &mut Exercise) {
    while !exercise.is_finished() {
        (0..3).for_each(|_| assert!(exercise.play(&Move::Hint)));
        board(exercise);
        let answer = Move::read(&exercise.attempt.answer().write(), exercise.shape().counts).unwrap();
        assert!(exercise.play(&answer));
        assert_eq!(exercise.note.as_ref().unwrap().0, Note::Right, "{:?}", exercise.note);
    }
}

fn board(exercise: &Exercise) -> Board {
    let (draft, table) = (&exercise.work.draft, Some(&*exercise.attempt.table));
    let shape = Shape::new(draft, table, true);
    let mut board = Board::new(draft, table, shape, shape.whole());
    exercise.paint(&mut board);
    board
}

fn assert_optimal(exercise: &Exercise) {
    let table = &exercise.attempt.table;
    let check = check_plan(table.problem(), &table.plan(&exercise.attempt.flows));
    match independent_optimum(table.problem()) {
        Some(optimum) => assert!(check.is_feasible() && (check.total.to_f64() - optimum).abs() < 1e-6),
        None => assert!(exercise.conclusion().starts_with("No plan"), "{}", exercise.conclusion()),
    }
}

fn works() -> impl Strategy<Value = Work> {
    let rules = || Heuristic::builtins().filter(Heuristic::is_for_hand_work);
    (awkward_problems(4), 0..rules().count(), any::<[bool; 2]>()).prop_map(move |(problem, rule, flags)| {
        let mut work = Work::new(Draft::from(&problem));
        work.setup.method = Method::Heuristic(rules().nth(rule).unwrap());
        [work.setup.options.dummy_last, work.setup.reversed_sign] = flags;
        work
    })
}

#[test]
fn following_the_hints_always_ends_at_the_optimum() {
    check_seeded(150, works(), |work| {
        let mut exercise = Exercise::new(work, Goal::All, true).unwrap();
        follow_hints(&mut exercise);
        assert_optimal(&exercise);
    });
}

#[test]
fn any_accepted_moves_end_at_the_optimum_and_survive_storage() {
    check_seeded(100, (works(), any::<u64>()), |(work, seed)| {
        let mut exercise = Exercise::new(work, Goal::All, true).unwrap();
        let mut random = oorandom::Rand32::new(seed);
        let mut below = |count: usize| random.rand_range(0..count as u32) as usize;
        let (rows, columns) = (exercise.attempt.table.rows(), exercise.attempt.table.columns());
        while !exercise.is_finished() {
            let cell = Cell::new(below(rows), below(columns));
            exercise.play(&match below(8) {
                0 => exercise.attempt.answer(),
                1 => Move::Value(Number::from(below(9) as i64 - 4).into()),
                2 => Move::Turn(cell.line(Side::BOTH[below(2)])),
                3 => [Move::Optimal, Move::Hint, Move::Skip][below(3)].clone(),
                _ => Move::Cell(cell),
            });
        }
        assert_optimal(&exercise);
        let restored = Exercise::restore(&exercise.stored().unwrap()).unwrap();
        assert_eq!((restored.summary(), board(&restored)), (exercise.summary(), board(&exercise)));
    });
}

#[test]
fn vogel_takes_either_tie_and_explains_each_slip() {
    let start = || exercise("costs=1,4,6;5,2,9;7,8,8&supply=10,20,30&demand=15,25,20&method=vogel&practice=first");
    let mut first = start();
    expect(&mut first, "n5", "The open costs of O1 are 1, 4 and 6. They do not give 5");
    expect(&mut first, "n3,n3,n1,v3,n2,n4,n2", "penalty of D2 = 2");
    expect(&mut first, "c2.2", "O2→D2 lies on O2 (3) and D2 (2), but the largest penalty is 4");
    expect(&mut first, "c2.1", "D1 is the right line, but O2→D1 costs 5 and its cheapest open cell costs 1");
    expect(&mut first, "c1.1,n15", "O1 has 10 left, and D1 needs 15. 15 is more");
    expect(&mut first, "n5", "neither would close");
    play(&mut first, "n10");
    assert_eq!(first.attempt.ask, Ask::Penalty(Side::Destination.line(0)), "the rows' penalties stand");
    expect(&mut first, "n2,n6,n1,c1.2", "O1 is closed");

    for (cell, other) in [("c1.1", "O2→D2"), ("c2.2", "O1→D1")] {
        let mut tied = exercise("costs=1,4;4,1&supply=10,20&demand=15,15&method=vogel&practice=first");
        expect(&mut tied, &format!("n3,n3,n3,n3,{cell}"), &format!("It ties with {other}"));
    }
}

#[test]
fn each_kind_of_rule_says_why_it_passes_over_a_cell() {
    for (method, words) in [
        ("northwest", "an open cell above O2→D2"),
        ("least-cost", "O2→D2 has c = 8. Another open cell does better, with 1."),
        ("hcbed", "Another open cell does better, with 14/13 ≈ 1.08."),
        ("row-min", "O1 is the first open row"),
    ] {
        expect(&mut exercise(&format!("{BTP_1}&method={method}&practice=all")), "c2.2", words);
    }
    expect(&mut exercise("costs=M,1;2,3&supply=1,2&demand=2,1&method=iet&practice=all"), "c1.1", "is forbidden");
}

#[test]
fn modi_takes_any_anchor_and_either_direction() {
    for corners in ["c1.1,c1.2,c2.2", "c2.2,c1.2,c1.1"] {
        let mut run = exercise(&format!("{BTP_1}&method=northwest&practice=modi"));
        expect(&mut run, "v2,n5,n3", "O1→D2 is basic, so u₁ + v₂ = 2. Your value gives 3 + 5 = 8");
        expect(&mut run, "v3,n0", "No basic cell ties v₃ to a known value yet: find u₁ first");
        expect(&mut run, "n1,n-3,n3,n1,n7,s,o", "At least one cell still improves");
        expect(&mut run, "c1.3", "O1→D3: 1 − (−3) − 1 = +3, so this cell does not improve");
        expect(&mut run, "c3.2", "It improves the plan, but another cell has −7");
        expect(&mut run, "c1.1", "already basic: it holds 40");
        expect(&mut run, "c2.1,c3.1", "O3→D1 is empty");
        expect(&mut run, "c3.3", "can only follow O2 and D1");
        expect(&mut run, "c2.3", "no path of basic cells back to O2→D1");
        assert!(!run.play(&Move::Cell(Cell::new(1, 0))), "a tap on the entering cell is no slip");
        play(&mut run, corners);
        expect(&mut run, "n55", "would leave a negative amount");
        play(&mut run, "n40");
        assert_eq!(testing::total(&run.attempt.table, &run.attempt.flows), "490");
    }
}

#[test]
fn epsilon_may_go_in_any_cell_that_closes_no_loop() {
    let mut run = exercise("costs=1,2,3;4,5,6;7,8,9&supply=10,20,30&demand=15,15,30&method=northwest&practice=modi");
    expect(&mut run, "c1.2", "would close a loop: O1→D2, O1→D1, O2→D1 and O2→D2");
    expect(&mut run, "c3.2", "Right");
}

#[test]
fn either_tied_corner_may_leave() {
    for (cell, stays) in [("c1.1", Cell::new(1, 1)), ("c2.2", Cell::new(0, 0))] {
        let mut run = exercise("costs=5,1;1,5&supply=10,20&demand=20,10&method=northwest&practice=modi");
        expect(&mut run, "n0,n5,n-4,n9,s,c1.2,c1.1,c2.1,c2.2,n10,c2.1", "not a − corner that holds θ = 10");
        play(&mut run, cell);
        assert_eq!(run.attempt.held(stays), Some(0.into()));
    }
}

#[test]
fn any_improving_cell_may_enter_once_the_pivots_may_be_cycling() {
    let mut run = exercise(&format!("{BTP_1}&method=northwest&practice=modi"));
    play(&mut run, "n0,n4,n2,n6,n-2,n4,s");
    run.attempt.stalls = run.attempt.table.size() + 1;
    expect(&mut run, "c3.2", "Right");
}

#[test]
fn nothing_is_on_the_board_before_it_is_found_or_hinted() {
    let shown = |run: &Exercise| board(run).rows.concat().iter().filter(|tile| !tile.note.is_empty()).count();
    let mut run = exercise(&format!("{BTP_1}&method=hcbed&improve=1&step=9&practice=all"));
    assert!(board(&run).rows.concat().iter().all(|tile| tile.main.is_empty() && tile.looks.is_empty()));
    play(&mut run, "h");
    assert_eq!(shown(&run), 0);
    play(&mut run, "h");
    assert_eq!(shown(&run), 9);
}

#[test]
fn answers_are_read_as_students_write_them() {
    for (typed, read) in [
        (" - 3", "−3"),
        ("2,5", "2.5"),
        ("+1/3", "1/3"),
        ("ε", "0"),
        ("m", "M"),
        ("-M", "−M"),
        ("4 − M", "−M + 4"),
        ("-4+2m", "2M − 4"),
        ("−(1/3)M + 1/3", "−(1/3)M + 1/3"),
    ] {
        assert_eq!(notation::big_m(&read_big_m(typed).unwrap()), read);
    }
    for typed in ["", "-", "x", "1 2", "M4", "MM", "M-", "1/0", "2+2", "1+M+1"] {
        assert_eq!(read_big_m(typed), None, "{typed}");
    }
}

fn findings(problem: &str, plan: &str) -> String {
    let mut check = exercise(&format!("{problem}&practice=check"));
    (check.plan, check.is_own) = (params::split(plan), true);
    check.findings().join(" ")
}

#[test]
fn a_typed_plan_is_judged() {
    const SPARE: &str = "costs=1,M;3,4&supply=10,20&demand=10,5&objective=max";
    for (problem, plan, words) in [
        (BTP_1, ",,50;40,30,-;0,35,10", "not degenerate: it uses m + n − 1 = 5 cells, with no loop. It costs 605."),
        (BTP_1, ",,50;40,30;,35,10", "the optimum is 475"),
        (BTP_1, ",50;40,,30;,15,30", "This plan is optimal"),
        (BTP_1, ",,45;40,30;,35,10", "O1 ships 45, and its supply is 50: 5 too few. D3 receives 55"),
        (BTP_1, ",,50;41,30;,35,10", "D1 receives 41, and its demand is 40: 1 too many"),
        (BTP_1, ",two,-5", "O1→D2: “two” is not a number"),
        (BTP_1, ",0.5,49.5;40,30;,34.5,10.5", "It is not basic: O3→D3, O3→D2, O1→D2 and O1→D3 form a loop"),
        (SPARE, "10;,5", "It earns 30"),
        (SPARE, "5,5;5", "forbidden route (O1→D2)"),
        ("costs=1,2;3,4&supply=5,5&demand=5,5", "5;ε,5", "degenerate: it uses 2 cells"),
    ] {
        assert!(findings(problem, plan).contains(words), "{}", findings(problem, plan));
    }
}

#[test]
fn a_pasted_plan_is_split_however_it_is_separated() {
    for pasted in [
        "0\t2,5\n40\t\r\n",
        "\tD1\tD2\nO1\t0\t2,5\nO2\t40\t",
        "0;2,5\n40;",
        "  0  2,5\n 40",
        "0,2.5\n40,",
        "O1, 0, 2.5\nO2, 40, -",
        "D1 D2\nO1 0 2,5\nO2 40 0",
    ] {
        let table = testing::table(BTP_1);
        let read = |texts| given::read(&table, &texts);
        assert_eq!(read(entry::block(pasted).unwrap()), read(params::split("0,2.5;40")), "{pasted:?}");
    }
    assert_eq!(["2,5", "40\n", ""].map(entry::block), [None, None, None]);
}

#[test]
fn modi_continues_from_any_blend_of_two_plans() {
    check_seeded(150, awkward_problems(5), |problem| {
        let table = Table::new(problem).unwrap();
        let mut texts = PlanTexts::new();
        let plans = ["northwest", "least-cost"].map(|id| table.plan(&testing::steps(&table, &testing::heuristic(id))));
        for cell in table.cells().filter(|&cell| !table.is_dummy(cell)) {
            let amount = |which: usize| plans[which].iter().filter(|s| s.cell == cell).map(|s| s.amount.clone()).sum();
            let [first, second]: [Number; 2] = [amount(0), amount(1)];
            entry::set(&mut texts, cell, &((first + second * 6.into()) / 7.into()).to_string());
        }
        let mut work = Work::new(Draft::from(table.problem()));
        work.setup = Setup { method: Method::Given(texts), improve: true, ..Setup::default() };
        let stored = json::read_one(&json::write(&work)).unwrap();
        assert_eq!(stored.setup, work.setup);
        let plan = FindPlan(stored.draft, stored.setup).run(&mut Direct::default()).unwrap().unwrap();
        testing::assert_agrees_with_oracle(&table, &plan.improved.as_ref().unwrap().1.verdict);
        let run = Run::new(table.into(), work.setup, Some(plan.into()), None);
        assert!(run.frames().iter().all(|&frame| !run.explanation(frame).title.is_empty()));
    });
}

#[test]
fn a_given_plan_outlives_a_new_cost_but_not_a_new_amount() {
    let first_plan = |problem: &str| {
        let setup = testing::work(&format!("{problem}&method=given&plan=,,50;40,30;,35,10")).setup;
        let table = testing::table(problem);
        let plan = crate::solve::first_plan(&table, &setup, &mut |_| ()).unwrap();
        plan.map(|flows| testing::total(&table, &flows))
            .map_err(|fault: PlanFault| faults::plan(&table, &setup, &fault))
    };
    assert_eq!(first_plan(&BTP_1.replace("4,2,1", "4,2,2")), Ok("655".to_owned()));
    assert!(first_plan(&BTP_1.replace("50,70", "45,75")).unwrap_err().contains("O1 ships 50, and its supply is 45"));
}

#[test]
fn generated_exercises_are_of_their_kind_and_take_their_pivots() {
    for (seed, kind) in Kind::ALL.into_iter().enumerate() {
        for (method, size, pivots) in [("vogel", [3, 4], 1), ("northwest", [3, 3], 2), ("least-cost", [4, 5], 0)] {
            let setup = Setup { method: Method::from_id(method).unwrap(), ..Setup::default() };
            let order = Order { size, kind, pivots, seed };
            let draft = order.fill(&setup, &mut |_| ()).unwrap();
            assert_eq!(order.fill(&setup, &mut |_| ()).unwrap().problem(), draft.problem());
            let mut run = Exercise::new(Work { draft, setup, step: None }, Goal::Modi, true).unwrap();
            let (table, is_degenerate) = (run.attempt.table.clone(), run.attempt.ask == Ask::Epsilon);
            follow_hints(&mut run);
            assert_eq!(run.attempt.pivots, pivots);
            let features = [
                table.has_dummy(),
                is_degenerate,
                table.cells().any(|cell| !table.allows(cell)),
                table.top_profit().is_some(),
                simplex::alternative(&table, run.attempt.verdict().optimum().unwrap()).is_some(),
            ];
            assert_eq!(features[..], Kind::ALL.map(|other| other == kind)[1..]);
            assert!(Side::BOTH.iter().flat_map(|&side| table.amounts(side)).all(|amount| amount % 5 == 0));
        }
    }
}

#[test]
fn an_impossible_order_is_not_filled() {
    let order = Order { size: [2, 2], kind: Kind::Plain, pivots: 3, seed: 1 };
    assert!(order.fill(&Setup::default(), &mut |_| ()).is_none());
}

#[test]
fn version_1_links_and_progress_open() {
    let fresh = exercise(include_str!("../../tests/fixtures/v1/practice-link.txt"));
    let stored = include_str!("../../tests/fixtures/v1/practice-progress.txt").trim();
    Lang::Es.activate();
    let resumed = Exercise::restore(stored).unwrap();
    assert_eq!((fresh.attempt.ask, fresh.link()), (Ask::Potential(Side::Source.line(0)), resumed.link()));
    assert_eq!((resumed.attempt.ask, resumed.attempt.pivots), (Ask::Potential(Side::Source.line(0)), 1));
    assert_eq!(resumed.id(), "9a8aff89");
    assert!(resumed.slips[0].contains("O1→D2 es básica"), "{:?}", resumed.slips);
    for broken in [&stored[..stored.len() - 1], &stored.replacen("z1", "z9", 1), "{}"] {
        assert!(Exercise::restore(broken).is_none());
    }
}
