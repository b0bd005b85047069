//! Under the tableau, or over a network's lists: what is still to fill, what is wrong, and the mends on offer.

use std::sync::Arc;

use leptos::prelude::*;

use crate::formats::rounding;
use crate::problem::{Fault, Faults, Literal, NumberFault, Problem, Spot};
use crate::ui::app::App;
use crate::ui::kit::widgets::{Action, all, button, group, landmark, live, tagged, text};
use crate::wording::{faults, t};

const MOST_LISTED_FAULTS: usize = 3;

fn fault_line(app: App, fault: &Fault) -> AnyView {
    let spot = fault.spot;
    let may_forbid = matches!((spot, fault.kind), (Spot::Cost(_), NumberFault::TooLarge));
    let forbid = may_forbid.then(|| button(t!(forbid_route), move || app.type_in(spot, "M")));
    group("row", all![text(faults::cell(&app.draft.read(), fault)), forbid])
}

fn noise_offer(app: App, problem: &Problem) -> Option<AnyView> {
    let edits: Vec<(Spot, String)> = rounding::noise(problem).collect();
    let (spot, rounded) = edits.first().filter(|(spot, _)| app.draft.read().contains(*spot))?;
    let offer = t!(noise_offer, count = edits.len(), text = app.draft.read().text(*spot), rounded = rounded);
    let round = button(t!(noise_round), move || {
        app.edit(None, &|draft| edits.iter().for_each(|(spot, rounded)| draft.set_text(*spot, rounded.clone())));
    });
    Some(group("banner warning", all![group("row", all![text(offer), round])]))
}

/// A doubt about a point, or an offer to mend what floats left in the figures.
fn doubt(app: App) -> Option<AnyView> {
    if let Some(typed) = app.draft.read().doubtful_point() {
        let (whole, decimal) = (typed.replace('.', ""), Literal::parse(typed).ok()?.number()?);
        let doubt = t!(point_doubt, text = typed, decimal = decimal, whole = whole);
        return Some(group("banner warning", all![text(doubt)]));
    }
    let table = app.table()?;
    if let Some(offer) = noise_offer(app, table.problem()) {
        return Some(offer);
    }
    table.dummies().next()?;
    let (spot, mended) = rounding::absorbed(&app.draft.read())?;
    let offer = t!(rounding_offer, place = faults::spot(&app.draft.read(), spot), amount = mended);
    let absorb = button(t!(rounding_absorb), move || app.edit(None, &|draft| draft.set_text(spot, mended.clone())));
    Some(group("banner warning", all![group("row", all![text(offer), absorb])]))
}

fn mistakes(app: App, found: &Faults) -> Option<AnyView> {
    let mut lines: Vec<AnyView> = found.first_mistakes().take(MOST_LISTED_FAULTS).map(|f| fault_line(app, f)).collect();
    let more = found.mistakes - lines.len();
    lines.extend((more > 0).then(|| text(t!(faults_more, count = more))));
    (!lines.is_empty()).then(|| group("banner error", all![group("", lines)]))
}

fn blanks(app: App, found: &Faults, focus: Action<Spot>) -> Option<AnyView> {
    let next = found.first_blank()?;
    let label = t!(blanks_next, place = faults::spot(&app.draft.read(), next));
    let go = button(label, move || focus(next)).class("quiet");
    Some(group("row unfilled", all![text(t!(blanks_left, count = found.blanks)), go]))
}

/// `focus` takes the user to a cell that is still to fill.
pub(super) fn view(app: App, focus: Action<Spot>) -> AnyView {
    let content = live(move || {
        let found = &app.outcome.read().faults;
        if found.is_empty() {
            return doubt(app);
        }
        Some(tagged(Some("problem-error"), None, all![mistakes(app, found), blanks(app, found, Arc::clone(&focus))]))
    });
    landmark("status", String::new(), "", all![content])
}
