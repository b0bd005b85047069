//! Why the step on screen was made, any tie in it, and the calculation of the cell that the user points at.

use leptos::prelude::*;

use super::Attention;
use crate::explain::{Explanation, Slot, Tie};
use crate::formats::document::Block;
use crate::problem::Cell;
use crate::ui::app::App;
use crate::ui::kit::blocks;
use crate::ui::kit::widgets::{Button, all, button, buttons, group, landmark, live, paragraph, section, subheading};
use crate::wording::names::route;
use crate::wording::t;

/// Any other tied cell can be taken by selecting it in the tableau.
const MOST_TIE_BUTTONS: usize = 12;

pub(super) fn view(app: App, attention: Attention) -> AnyView {
    let account = Memo::new(move |_| app.scene().map(|(run, frame)| run.explanation(frame)));
    let card = live(move || {
        let Explanation { title, blocks, tie } = account.get()?;
        let (tables, prose): (Vec<Block>, _) = blocks.into_iter().partition(|block| matches!(block, Block::Table(_)));
        let ties = tie.as_ref().map(|tie| {
            let offered = tie.cells.iter().take(MOST_TIE_BUTTONS).filter_map(|&cell| take_button(app, tie, cell));
            group("row", all![paragraph("muted", t!(tie_choose)), buttons(offered)])
        });
        let aside = all![inspection(app, attention, tie.as_ref()), blocks::printed(tables)];
        let columns = all![group("stack", all![blocks::printed(prose), ties]), group("stack", aside)];
        Some(section("", title, all![group("columns", columns)]))
    });
    let announcement =
        live(move || paragraph("", account.read().as_ref().map(Explanation::headline).unwrap_or_default()));
    group("card account", all![card, landmark("status", String::new(), "unseen", all![announcement])])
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
