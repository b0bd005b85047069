use proptest::prelude::*;

use super::*;
use crate::formats::{json, link};
use crate::setup::Work;
use crate::testing::{BTP_1, check_seeded, work};

/// The table as rows of texts, with its names and amounts. Its corners are `None`.
type Model = Vec<Vec<Option<String>>>;

const TEXTS: [&str; 8] = ["", "7", "2.5", "1/3", "M", "oops", "12", "3000000000"];

fn written(draft: &Draft) -> Model {
    let Area([rows, columns], _) = draft.whole();
    let text = |row, column| draft.spot_at(RouteField::Cost, [row, column]).map(|spot| draft.text(spot));
    rows.map(|row| columns.clone().map(|column| text(row, column)).collect()).collect()
}

fn transposed(model: &Model) -> Model {
    (0..model[0].len()).map(|column| model.iter().map(|row| row[column].clone()).collect()).collect()
}

fn numbered(rows: usize, columns: usize) -> Draft {
    let mut costs = CostList::default();
    for row in 0..rows {
        (0..columns).for_each(|column| costs.push(&(row * columns + column).to_string()).unwrap());
        costs.end_row().unwrap();
    }
    Draft::new(costs, vec!["4".to_owned(); rows], vec!["5".to_owned(); columns]).unwrap()
}

fn edit_lines(draft: &mut Draft, model: &mut Model, side: Side, [kind, a, b, c]: [usize; 4]) {
    let mut lines = if side == Side::Source { model.clone() } else { transposed(model) };
    let count = draft.count(side);
    let (start, length) = (a % count, (1 + b % 2).min(count - a % count));
    match kind {
        0 => {
            let line = side.line(a % (count + 1));
            draft.insert(line).unwrap();
            let mut blank = vec![Some(String::new()); lines[0].len()];
            blank[0] = Some(draft.text(Spot::Name(line)));
            lines.insert(line.index + 1, blank);
        }
        1 if length < count => {
            draft.remove(side, start..start + length);
            lines.drain(start + 1..start + 1 + length);
        }
        _ => {
            let to = c % (count - length + 1);
            draft.move_lines(side, start..start + length, to);
            let moved: Model = lines.drain(start + 1..start + 1 + length).collect();
            lines.splice(to + 1..to + 1, moved);
        }
    }
    *model = if side == Side::Source { lines } else { transposed(&lines) };
}

fn fill_both(draft: &mut Draft, model: &mut Model, fill: &Fill, [a, b, c, d]: [usize; 4]) {
    let span = |extent: usize, before: usize, after: usize| {
        let start = (1 + before % 3).min(extent - 1);
        start..(extent - after % 3).max(start + 1)
    };
    let (rows, columns) = (span(model.len(), a, b), span(model[0].len(), c, d));
    draft.fill(&Area([rows.clone(), columns.clone()], RouteField::Cost), fill);
    for row in rows.clone() {
        for column in columns.clone() {
            let text = match fill {
                Fill::Down => model[rows.start][column].clone(),
                Fill::Right => model[row][columns.start].clone(),
                Fill::With(text) => Some(text.clone()),
            };
            if model[row][column].is_some() && text.is_some() {
                model[row][column] = text;
            }
        }
    }
}

fn assert_agrees(draft: &Draft, model: &Model) {
    assert_eq!(&written(draft), model);
    let (mut expected, mut blanks) = (Vec::new(), 0);
    let (costs, _) = draft.gather();
    let width = draft.count(Side::Destination);
    for (row, texts) in model.iter().enumerate().skip(1) {
        for (column, text) in texts.iter().enumerate().skip(1) {
            let Some((spot, text)) = draft.spot_at(RouteField::Cost, [row, column]).zip(text.as_ref()) else {
                continue;
            };
            blanks += usize::from(text.is_empty());
            match (spot, Literal::parse(text)) {
                (Spot::Cost(cell), Ok(cost)) => assert_eq!(costs.number(cell.row * width + cell.column), cost.number()),
                (_, Ok(amount)) if amount != Literal::Forbidden => {}
                _ => expected.push(spot),
            }
        }
    }
    let faults = draft.check().err().unwrap_or_default();
    assert_eq!((faults.blanks, faults.mistakes), (blanks, expected.len() - blanks));
    assert_eq!(faults.listed.first().map(|fault| fault.spot), expected.into_iter().min());
}

#[test]
fn any_edits_agree_with_a_plain_table() {
    // The larger table's fills go into a new matrix, and the smaller one's stay edits.
    for (cases, side) in [(300, 3), (16, 50)] {
        let edits = prop::collection::vec((0..11usize, prop::array::uniform4(0..1000usize)), 1..12);
        check_seeded(cases, edits, |edits| {
            let mut draft = numbered(side, side + 1);
            let mut model = written(&draft);
            for (kind, numbers @ [a, b, c, d]) in edits {
                let text = TEXTS[d % TEXTS.len()].to_owned();
                match kind {
                    0..=3 => edit_lines(&mut draft, &mut model, Side::BOTH[d % 2], [kind, a, b, c]),
                    4 => fill_both(&mut draft, &mut model, &Fill::Down, numbers),
                    5 => fill_both(&mut draft, &mut model, &Fill::Right, numbers),
                    6 | 7 => fill_both(&mut draft, &mut model, &Fill::With(text), numbers),
                    8 => draft.flatten(),
                    _ => {
                        let cell = Cell::new(a % (model.len() - 2), b % (model[0].len() - 2));
                        draft.enter(Spot::Cost(cell), text.clone());
                        model[cell.row + 1][cell.column + 1] = Some(text);
                    }
                }
                assert_agrees(&draft, &model);
            }
        });
    }
}

#[test]
fn a_large_fill_keeps_no_edit_or_fault_for_each_cell() {
    let mut draft = Draft::blank(400, 400).unwrap();
    draft.fill(&draft.whole(), &Fill::With("1.500".to_owned()));
    assert_eq!((draft.typed.len(), draft.doubtful_point()), (1, Some("1.500")));
    assert_eq!(draft.problem().unwrap().cost(Cell::new(399, 399)), Literal::parse("1.5").unwrap().number());
    draft.fill(&draft.whole(), &Fill::With(String::new()));
    let faults = draft.check().unwrap_err();
    assert_eq!((draft.typed.len(), draft.unread.all().len()), (0, 1));
    assert_eq!((faults.blanks, faults.listed.len()), (160_800, 100));
    assert_eq!(draft.text(Spot::Name(Side::Source.line(0))), "O1");
}

#[test]
fn blank_cells_survive_files_and_links() {
    for (rows, columns) in [(1, 1), (2, 3), (320, 320)] {
        let blank = Work::new(Draft::blank(rows, columns).unwrap());
        let fragment = link::encode(&link::from_work(&blank)).unwrap();
        let linked = link::to_work(&link::decode(&fragment).unwrap()).unwrap();
        for back in [linked, json::read_one(&json::write(&blank)).unwrap()] {
            assert_eq!(back.draft.check().unwrap_err().blanks, rows * columns + rows + columns);
        }
    }
}

#[test]
fn a_forbidden_route_remembers_its_cost_over_a_move_and_a_new_matrix() {
    let mut draft = work(BTP_1).draft;
    draft.enter(Spot::Cost(Cell::new(0, 1)), "M".to_owned());
    draft.move_lines(Side::Source, 0..1, 2);
    draft.flatten();
    draft.allow(Cell::new(2, 1));
    assert_eq!(draft.text(Spot::Cost(Cell::new(2, 1))), "2");
}

#[test]
fn a_credit_is_marked_as_adapted_once() {
    for (credit, marked) in [("", ""), ("Taha", "Adapted from Taha")] {
        let mut draft = work(&format!("{BTP_1}&credit={credit}")).draft;
        draft.mark_adapted();
        draft.mark_adapted();
        assert_eq!(draft.credit, marked);
    }
}

#[test]
fn a_fill_on_the_capacities_leaves_the_costs_alone() {
    let mut draft = work("costs=1,2;3,4&supply=5,6&demand=7,4").draft;
    draft.fill(&Area([1..3, 2..3], RouteField::Capacity), &Fill::With("3".to_owned()));
    assert_eq!(draft.problem(), work("costs=1,2;3,4&supply=5,6&demand=7,4&capacities=,3;,3").draft.problem());
}
