//! How a problem is named and summed up, wherever problems are listed.

use leptos::prelude::*;

use super::{App, imports};
use crate::problem::{Objective, Side};
use crate::setup::{Setup, Work};
use crate::ui::kit::widgets::{Button, all, button, buttons, group, paragraph, subheading};
use crate::wording::methods::describe;
use crate::wording::t;

pub(crate) fn title(work: &Work) -> String {
    if work.draft.name.trim().is_empty() { t!(untitled) } else { work.draft.name.clone() }
}

pub(crate) fn summary(work: &Work) -> AnyView {
    let [rows, columns] = Side::BOTH.map(|side| work.draft.count(side));
    let mut facts = vec![format!("{rows}×{columns}")];
    facts.extend((work.draft.objective == Objective::Max).then(|| t!(objective_max)));
    facts.extend((work.setup.method != Setup::default().method).then(|| describe(&work.setup.method).name));
    facts.extend((!work.draft.credit.is_empty()).then(|| work.draft.credit.clone()));
    paragraph("muted small", facts.join(" · "))
}

/// Makes a button whose accessible name says which problem it is for.
pub(crate) fn action(label: String, name: &str, act: impl Fn() + Send + Sync + 'static) -> Button {
    button(label.clone(), act).name(format!("{label}: {name}")).class("chip")
}

pub(crate) fn example_card(app: App, work: Work) -> AnyView {
    let (name, facts) = (title(&work), summary(&work));
    let open = action(t!(open), &name, move || imports::open_work(app, work.clone()));
    group("item", all![subheading(name), facts, buttons([open])])
}
