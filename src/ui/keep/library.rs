//! The library's screen: the user's problems, and the examples.

use leptos::prelude::*;

use super::replaced;
use super::shelf::{self, Entry};
use crate::formats::json;
use crate::problem::{Objective, Side};
use crate::setup::{Setup, Work};
use crate::ui::app::App;
use crate::ui::widgets::{
    Button, Part, all, button, buttons, field, group, live, paragraph, section, subheading, text,
};
use crate::ui::{browser, files, icons};
use crate::wording::methods::describe;
use crate::wording::t;

pub(in crate::ui) fn view(app: App) -> AnyView {
    let saved = live(move || {
        app.library_version.track();
        let entries = shelf::entries();
        let actions = buttons([
            button(t!(library_save_current), move || shelf::save_to_library(app)).icon(icons::SAVE),
            button(t!(library_import), files::pick_for_library).icon(icons::OPEN),
            button(t!(library_export), export)
                .icon(icons::DOWNLOAD)
                .enabled(entries.iter().any(|entry| entry.work.is_ok())),
        ]);
        let note = if entries.is_empty() { t!(library_empty) } else { t!(library_note) };
        all![
            actions,
            paragraph("muted", note),
            group("shelf", entries.iter().map(|entry| entry_card(app, entry)).collect())
        ]
    });
    let recent = live(move || {
        app.library_version.track();
        let cards: Vec<AnyView> = replaced::entries().iter().map(|entry| entry_card(app, entry)).collect();
        let note = paragraph("muted", t!(replaced_note, count = replaced::MOST_KEPT));
        (!cards.is_empty()).then(|| section("card stack", t!(replaced_title), all![note, group("shelf", cards)]))
    });
    let examples = crate::samples::published().into_iter().map(|work| example_card(app, work)).collect();
    all![
        section("card stack", t!(library_title), all![saved]),
        recent,
        crate::ui::lab::saved_rules_card(app),
        section(
            "card stack",
            t!(examples_title),
            all![paragraph("muted", t!(examples_note)), group("shelf", examples)]
        ),
    ]
    .into_part()
}

fn export() {
    let entries = shelf::entries();
    let text = json::write_set(entries.iter().filter_map(|entry| entry.work.as_ref().ok()));
    browser::download(browser::blob(&text), &t!(library_file), "json");
}

pub(in crate::ui) fn title(work: &Work) -> String {
    if work.draft.name.trim().is_empty() { t!(untitled) } else { work.draft.name.clone() }
}

pub(in crate::ui) fn summary(work: &Work) -> AnyView {
    let [rows, columns] = Side::BOTH.map(|side| work.draft.count(side));
    let mut facts = vec![format!("{rows}×{columns}")];
    facts.extend((work.draft.objective == Objective::Max).then(|| t!(objective_max)));
    facts.extend((work.setup.method != Setup::default().method).then(|| describe(&work.setup.method).name));
    facts.extend((!work.draft.credit.is_empty()).then(|| work.draft.credit.clone()));
    paragraph("muted small", facts.join(" · "))
}

/// Its accessible name says which problem it is for.
fn action(label: String, name: &str, act: impl Fn() + Send + Sync + 'static) -> Button {
    button(label.clone(), act).name(format!("{label}: {name}")).class("chip")
}

pub(in crate::ui) fn example_card(app: App, work: Work) -> AnyView {
    let (name, facts) = (title(&work), summary(&work));
    let open = action(t!(open), &name, move || files::open_work(app, work.clone()));
    group("item", all![subheading(name), facts, buttons([open])])
}

fn entry_card(app: App, entry: &Entry) -> AnyView {
    let name = entry.work.as_ref().map_or_else(|_| t!(unreadable_title), title);
    let [opened, renamed, deleted] = [0; 3].map(|_| entry.clone());
    let label = name.clone();
    let delete = action(t!(delete), &name, move || deleted.delete(app, label.clone()));
    match entry.work.clone() {
        Err(fault) => {
            let rescue = shelf::rescue_button(Some(entry.key.clone())).class("chip");
            group("item unreadable", all![subheading(name), text(fault.to_string()), buttons([rescue, delete])])
        }
        Ok(mut work) => {
            let rename =
                field(t!(library_rename, name = name), work.draft.name.clone(), move |name| renamed.rename(app, name));
            let facts =
                all![summary(&work), entry.is_displaced().then(|| paragraph("muted small", t!(library_displaced)))];
            work.draft.name = t!(library_copy, name = name);
            let duplicate = action(t!(duplicate), &name, move || drop(shelf::put(app, None, &work)));
            let open = action(t!(open), &name, move || opened.open(app));
            group(
                "item",
                all![rename.class("bare").placeholder(t!(untitled)), facts, buttons([open, duplicate, delete])],
            )
        }
    }
}
