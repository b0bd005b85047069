//! The library's screen: the user's problems, and the examples.

use leptos::prelude::*;

use crate::samples;
use crate::setup::Work;
use crate::ui::app::library::Entry;
use crate::ui::app::{App, backup, cards, imports, library, replaced, rules};
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{Part, all, button, buttons, field, group, live, paragraph, section, subheading, text};
use crate::ui::services::storage::Stored;
use crate::wording::t;

pub(crate) fn view(app: App) -> AnyView {
    let saved = live(move || {
        app.storage_changed.track();
        let entries = library::entries();
        let actions = buttons([
            button(t!(library_save_current), move || library::save_current(app)).icon(icons::SAVE),
            button(t!(library_import), imports::pick_for_library).icon(icons::OPEN),
            button(t!(library_export), move || backup::download(app))
                .icon(icons::DOWNLOAD)
                .enabled(entries.iter().any(|entry| entry.stored.is_ok())),
        ]);
        let note = if entries.is_empty() { t!(library_empty) } else { t!(library_note) };
        all![
            actions,
            paragraph("muted", note),
            (!entries.is_empty()).then(|| backup::reminder(app)),
            group("cards", entries.iter().map(|entry| entry_card(app, entry)).collect())
        ]
    });
    let recent = live(move || {
        app.storage_changed.track();
        let items: Vec<AnyView> = replaced::entries().iter().map(|entry| entry_card(app, entry)).collect();
        let note = paragraph("muted", t!(replaced_note, count = replaced::MOST_KEPT));
        (!items.is_empty()).then(|| section("card stack", t!(replaced_title), all![note, group("cards", items)]))
    });
    let examples = |title: String, note: String, works: Vec<Work>| {
        let cards = works.into_iter().map(|work| cards::example_card(app, work)).collect();
        section("card stack", title, all![paragraph("muted", note), group("cards", cards)])
    };
    all![
        section("card stack", t!(library_title), all![saved]),
        recent,
        rules::saved_rules_card(app),
        examples(t!(examples_title), t!(examples_note), samples::published()),
        examples(t!(own_examples_title), t!(own_examples_note), samples::own()),
    ]
    .into_part()
}

fn entry_card(app: App, entry: &Entry) -> AnyView {
    let name =
        entry.stored.as_ref().map_or_else(|_| t!(unreadable_title), |stored| cards::name_or_untitled(stored.name()));
    let [opened, renamed, copied, deleted] = [0; 4].map(|_| entry.clone());
    let label = name.clone();
    let delete = cards::action(t!(delete), &name, move || deleted.delete(app, label.clone()));
    match &entry.stored {
        Err(fault) => {
            let rescue = library::rescue_button(Some(entry.key.clone())).class("chip");
            group("item unreadable", all![subheading(name), text(fault.to_string()), buttons([rescue, delete])])
        }
        Ok(stored) => {
            let rename =
                field(t!(library_rename, name = name), stored.name().to_owned(), move |name| renamed.rename(app, name));
            let facts = all![
                match stored {
                    Stored::Whole(work) => cards::summary(work),
                    Stored::Large(stub) => cards::large_summary(stub),
                },
                entry.is_displaced().then(|| paragraph("muted small", t!(library_displaced)))
            ];
            let copy = t!(library_copy, name = name);
            let duplicate = cards::action(t!(duplicate), &name, move || copied.duplicate(app, copy.clone()));
            let open = cards::action(t!(open), &name, move || opened.open(app));
            group(
                "item",
                all![rename.class("bare").placeholder(t!(untitled)), facts, buttons([open, duplicate, delete])],
            )
        }
    }
}
