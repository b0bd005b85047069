//! Why the step on screen was made, any tie in it, and the calculation of the cell that the user points at.

use leptos::prelude::*;

use super::{Attention, figures, sensitivity};
use crate::explain::{Explanation, Slot, Tie};
use crate::formats::document::Block;
use crate::problem::Cell;
use crate::ui::app::App;
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{
    Button, all, button, buttons, group, landmark, live, paragraph, section, subheading, tagged,
};
use crate::wording::names::route;
use crate::wording::t;

/// Any other tied cell gets its button when it is selected in the tableau.
const MOST_TIE_BUTTONS: usize = 12;

pub(super) fn view(app: App, attention: Attention) -> AnyView {
    let account = Memo::new(move |_| {
        let (run, frame) = app.scene()?;
        Some(if app.hides_totals.get() { run.explanation_without_totals(frame) } else { run.explanation(frame) })
    });
    let reason = live(move || {
        let Explanation { title, mut blocks, .. } = account.get()?;
        blocks.truncate(reason_length(&blocks));
        Some(tagged(Some("step-reason"), None, all![section("", title, blocks::printed(blocks))]))
    });
    let details = live(move || {
        let Explanation { mut blocks, tie, .. } = account.get()?;
        let rest = blocks.split_off(reason_length(&blocks));
        let (tables, prose): (Vec<Block>, _) = rest.into_iter().partition(|block| matches!(block, Block::Table(_)));
        let ties = tie.as_ref().map(|tie| {
            let offered = tie.cells.iter().take(MOST_TIE_BUTTONS).filter_map(|&cell| take_button(app, tie, cell));
            group("row ties", all![paragraph("muted", t!(tie_choose)), buttons(offered)])
        });
        Some(all![blocks::printed(prose), ties, inspection(app, attention, tie.as_ref()), blocks::printed(tables)])
    });
    let announcement =
        live(move || paragraph("", account.read().as_ref().map(Explanation::headline).unwrap_or_default()));
    group(
        "card account",
        all![
            group("reason", all![reason]),
            group("stack outcome", all![sensitivity::switch(app, attention), figures::outcome(app)]),
            group("stack details", all![details]),
            landmark("status", String::new(), "unseen", all![announcement]),
        ],
    )
}

/// Counts the blocks that must stay in view: the first sentence, and its calculation if that is one line.
fn reason_length(blocks: &[Block]) -> usize {
    match blocks {
        [_, Block::Working(lines), ..] if lines.len() == 1 => 2,
        _ => blocks.len().min(1),
    }
}

/// Continues the run from this place, if it is one of the cells that tie at the step on screen.
pub(super) fn take_if_tied(app: App, place: Slot) {
    let (Slot::Route(cell), Some((run, frame))) = (place, untrack(|| app.scene())) else { return };
    if let Some(tie) = run.explanation(frame).tie.filter(|tie| tie.taken != cell && tie.cells.contains(&cell)) {
        app.configure(&|setup| tie.choice.take(cell, setup));
    }
}

fn take_button(app: App, tie: &Tie, cell: Cell) -> Option<Button> {
    let (choice, name) = (tie.choice, route(&*app.table()?, cell));
    let take = button(name, move || app.configure(&|setup| choice.take(cell, setup)));
    Some(take.class("chip").pressed(cell == tie.taken))
}

fn inspection(app: App, attention: Attention, tie: Option<&Tie>) -> Option<AnyView> {
    let (run, frame) = app.scene()?;
    let Some(Slot::Route(cell)) = attention.pointed.get().or(attention.selected.get()) else { return None };
    let working = run.working(frame, cell);
    let unlisted = tie.filter(|tie| tie.cells.iter().skip(MOST_TIE_BUTTONS).any(|&tied| tied == cell));
    let take = unlisted.and_then(|tie| take_button(app, tie, cell));
    (!working.is_empty() || take.is_some()).then(|| {
        group(
            "inspection",
            all![subheading(t!(inspection_title, route = route(&run.table, cell))), blocks::working(working), take],
        )
    })
}
