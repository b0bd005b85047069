//! The dialog that changes amounts or costs by a percentage.

use std::sync::Arc;

use leptos::prelude::*;

use crate::problem::{Area, Draft, Figures, Literal, Number, NumberFault, PlaceField, Side, Spot};
use crate::ui::app::App;
use crate::ui::kit::widgets::{Action, Part, all, button, buttons, field, group, paragraph, select, text};
use crate::wording::{excerpt, t};

/// With more sources than this, one is named and not picked.
const MOST_CHOICES: usize = 500;

#[derive(Clone)]
struct Form {
    /// A position among the choices.
    choice: usize,
    /// A position among the sources; `None` while the typed name is no source's.
    source: Option<usize>,
    source_name: String,
    percent: String,
    fault: Option<String>,
}

/// Opens the dialog, on a selection if there is one. `before` runs just ahead of the edit.
pub(in super::super) fn offer(app: App, area: Option<Area>, before: impl Fn() + Send + Sync + 'static) {
    let sources = sources(&app.draft.read_untracked());
    let source_name = sources.first().map(|(_, name)| name.clone()).unwrap_or_default();
    let form =
        ArcRwSignal::new(Form { choice: 0, source: Some(0), source_name, percent: "10".to_owned(), fault: None });
    let before: Action = Arc::new(move |()| before());
    app.dialog.open(|| t!(scale_title), move || draw(app, &form, area.as_ref(), &sources, &before));
}

fn sources(draft: &Draft) -> Vec<(usize, String)> {
    let supplies = |&place: &usize| match draft.is_network() {
        true => !draft.text(Spot::Place(PlaceField::Supply, place)).trim().is_empty(),
        false => place < draft.count(Side::Source),
    };
    (0..draft.place_count()).filter(supplies).map(|place| (place, draft.place_name(place))).collect()
}

fn draw(
    app: App,
    state: &ArcRwSignal<Form>,
    area: Option<&Area>,
    sources: &[(usize, String)],
    before: &Action,
) -> Vec<AnyView> {
    let form = state.get();
    let source = form.source.and_then(|at| sources.get(at)).map(|&(place, _)| Figures::Costs(Some(place)));
    let mut choices: Vec<_> =
        area.map(|area| (t!(scale_selection), Some(Figures::Selection(area.clone())))).into_iter().collect();
    choices.extend([
        (t!(scale_demand), Some(Figures::Amounts(Side::Destination))),
        (t!(scale_supply), Some(Figures::Amounts(Side::Source))),
        (t!(scale_costs), Some(Figures::Costs(None))),
        (t!(scale_source), source),
    ]);
    let (needs_source, figures) = (form.choice + 1 == choices.len(), choices[form.choice].1.clone());
    let (chooser, typist, applier, before) = (state.clone(), state.clone(), state.clone(), Arc::clone(before));
    let apply = move || {
        let outcome = scaled(&app.draft.read_untracked(), figures.as_ref(), &applier.get_untracked());
        match outcome {
            Ok(changed) => {
                app.dialog.close();
                before(());
                app.edit(None, &|draft| draft.take_figures(changed.clone()));
            }
            Err(fault) => applier.write().fault = Some(fault),
        }
    };
    all![
        select("", t!(scale_what), choices.into_iter().map(|(label, _)| label).collect(), form.choice, move |choice| {
            chooser.update(|form| (form.choice, form.fault) = (choice, None));
        }),
        needs_source.then(|| source_field(state.clone(), &form, sources)),
        field(t!(scale_percent), form.percent, move |text| typist
            .update(|form| (form.percent, form.fault) = (text, None)))
        .eager(),
        paragraph("muted small", t!(scale_about)),
        form.fault.map(|fault| group("banner error", all![text(fault)])),
        buttons([button(t!(scale_apply), apply).class("primary")]),
    ]
}

fn source_field(state: ArcRwSignal<Form>, form: &Form, sources: &[(usize, String)]) -> AnyView {
    let names: Vec<String> = sources.iter().map(|(_, name)| name.clone()).collect();
    if names.len() <= MOST_CHOICES {
        return select("", t!(column_source), names, form.source.unwrap_or(0), move |at| {
            state.write().source = Some(at)
        });
    }
    let find = move |typed: String| {
        let source = names.iter().position(|name| name == typed.trim());
        state.update(|form| (form.source, form.source_name, form.fault) = (source, typed, None));
    };
    field(t!(column_source), form.source_name.clone(), find).eager().into_part()
}

/// The draft with the change made, or what is wrong with the form.
fn scaled(draft: &Draft, figures: Option<&Figures>, form: &Form) -> Result<Draft, String> {
    let figures = figures.ok_or_else(|| t!(no_such_place, name = excerpt(&form.source_name)))?;
    let percent = Literal::parse(form.percent.trim().trim_end_matches('%')).ok().and_then(|literal| literal.number());
    let factor = percent.map(|percent| Number::ONE + percent / 100.into()).filter(|factor| !factor.is_negative());
    draft.scaled(figures, &factor.ok_or_else(|| t!(scale_bad_percent))?).map_err(|fault| match fault {
        NumberFault::TooLarge => t!(scale_too_large),
        _ => t!(scale_too_fine),
    })
}
