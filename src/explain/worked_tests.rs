use super::tests::run;
use super::{Form, worked_solution};
use crate::formats::document::{Block, Entry, Mark, Section};
use crate::formats::{latex, markdown};

const ONE_PIVOT: &str = "costs=5,1;2,6&supply=10,20&demand=15,15&method=northwest";

fn short(link: &str) -> Vec<Section> {
    worked_solution(&run(link), Form::Short).sections
}

/// The routes of the tableau that ends the section with this heading.
fn routes(sections: &[Section], heading: &str) -> Vec<Entry> {
    let section = sections.iter().find(|section| section.heading.starts_with(heading)).unwrap();
    let Some(Block::Tableau(rows)) = section.blocks.last() else { panic!("{heading} has no tableau") };
    rows.iter().flatten().filter(|entry| entry.has(Mark::Route)).cloned().collect()
}

#[test]
fn an_iteration_has_its_reduced_costs_and_its_loop_on_one_tableau() {
    let link = format!("{ONE_PIVOT}&improve=1");
    let cells = routes(&short(&link), "MODI, iteration 1");
    let shown: Vec<_> = cells.iter().map(|cell| (&*cell.main, &*cell.note, cell.sign().unwrap())).collect();
    assert_eq!(shown, [("10", "", "−"), ("", "−8", "+"), ("5", "", "+"), ("15", "", "−")]);
    assert!(cells[0].has(Mark::Leaving) && cells[1].has(Mark::Chosen));
    let text = latex::write(&worked_solution(&run(&link), Form::Short));
    for side in [r"\loopright{1,1.00}", r"\loopright{1,2.00}", r"\loopdown{1,1.00}", r"\loopdown{2,1.00}"] {
        assert_eq!(text.matches(side).count(), 1, "{side}");
    }
}

#[test]
fn a_closed_line_is_struck_in_its_own_direction() {
    let cells = routes(&short(ONE_PIVOT), "Step 3");
    let struck = |mark| cells.iter().map(|cell| cell.has(mark)).collect::<Vec<_>>();
    assert_eq!(struck(Mark::ClosedRow), [true, true, false, false]);
    assert_eq!(struck(Mark::ClosedColumn), [true, false, true, false]);
}

#[test]
fn the_answer_comes_first_and_is_called_optimal_only_when_proven() {
    let opening = |link: &str| format!("{:?}", short(link)[1]);
    assert!(opening(&format!("{ONE_PIVOT}&improve=1")).contains("optimal plan has the least total cost, Z = 70"));
    assert!(opening(ONE_PIVOT).contains("Z = 150. It may not be optimal"));
    assert!(opening("costs=1,M;2,M&supply=1,1&demand=1,1&improve=1").contains("No plan exists"));
}

#[test]
fn both_forms_name_the_method_that_improves_the_plan() {
    for form in [Form::Short, Form::Full] {
        let text = |options| markdown::write(&worked_solution(&run(&format!("{ONE_PIVOT}{options}")), form));
        let stones = text("&improve=1&pivots=stepping-stone");
        assert!(text("&improve=1").contains("MODI") && !text("").contains("MODI"));
        assert!(stones.contains("stepping-stone") && !stones.contains("MODI"));
    }
}

#[test]
fn a_tie_is_named_after_the_reason() {
    let text = format!("{:?}", short("costs=1,5;5,1&supply=3,3&demand=3,3&method=least-cost"));
    assert!(text.contains("min(3, 3) = 3") && text.contains("Tied with") && !text.contains("a book"), "{text}");
}
