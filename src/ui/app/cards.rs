//! How a problem is named and summed up, wherever problems are listed.

use leptos::prelude::*;

use super::{App, imports};
use crate::formats::json::Stub;
use crate::problem::{Draft, Side};
use crate::samples::special_cases;
use crate::setup::{Setup, Work};
use crate::ui::kit::widgets::{Button, Part, all, button, buttons, group, paragraph, span, subheading};
use crate::wording::methods::describe;
use crate::wording::t;

pub(crate) fn title(work: &Work) -> String {
    name_or_untitled(&work.draft.name)
}

pub(crate) fn name_or_untitled(name: &str) -> String {
    if name.trim().is_empty() { t!(untitled) } else { name.to_owned() }
}

pub(crate) fn credit(draft: &Draft) -> String {
    draft.adapted_from().map_or_else(|| draft.credit.clone(), |original| t!(credit_adapted, credit = original))
}

pub(crate) fn size(draft: &Draft) -> String {
    if draft.is_network() {
        return t!(network_size, places = draft.place_count(), routes = draft.route_count());
    }
    format!("{}×{}", draft.count(Side::Source), draft.count(Side::Destination))
}

pub(crate) fn summary(work: &Work) -> AnyView {
    let mut facts = vec![size(&work.draft)];
    facts.extend((work.setup.method != Setup::default().method).then(|| describe(&work.setup.method).name));
    facts.extend((!work.draft.credit.is_empty()).then(|| credit(&work.draft)));
    let tags: Vec<AnyView> = special_cases(work).into_iter().map(|case| span("tag", case.title())).collect();
    all![paragraph("muted small", facts.join(" · ")), (!tags.is_empty()).then(|| group("row tags", tags))].into_part()
}

pub(crate) fn large_summary(&Stub { is_network, size: [first, second], .. }: &Stub) -> AnyView {
    let size =
        if is_network { t!(network_size, places = first, routes = second) } else { format!("{first}×{second}") };
    paragraph("muted small", size)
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
