//! The teacher's card: a set of exercises with the chooser's settings, and its three papers.

use leptos::prelude::*;

use super::{Practice, chooser};
use crate::formats::document::Document;
use crate::jobs::MakeClassSet;
use crate::practice::class_set::{COUNTS, ClassSet, Papers};
use crate::ui::app::Handover;
use crate::ui::app::csv_style;
use crate::ui::kit::dom;
use crate::ui::kit::widgets::{all, button, buttons, count_field, group, landmark, live, paragraph, section};
use crate::ui::services::tasks::Task;
use crate::ui::services::transfer;
use crate::wording::t;

fn make(practice: Practice) {
    let chooser::Choices { goal, order, class_size, .. } = practice.choices.get_untracked();
    let set = ClassSet { order, count: class_size, setup: chooser::setup(practice), goal };
    practice.papers.set(None);
    let job = MakeClassSet { set, address: transfer::own_address(), style: csv_style::current() };
    practice.app.tasks.start(Task::Generate, job, None, move |papers, _| {
        practice.papers.set(Some(papers));
        dom::focus_soon(".class-set .primary");
    });
}

pub(super) fn view(practice: Practice) -> AnyView {
    let choices = practice.choices;
    let form = live(move || {
        let resize = move |count: usize| choices.write().class_size = count.clamp(*COUNTS.start(), *COUNTS.end());
        let count = count_field(t!(class_count), choices.read().class_size, resize);
        group("row", all![count, button(t!(class_make), move || make(practice)).class("accent")])
    });
    let outcome = live(move || {
        practice.papers.get().map(|outcome| match outcome {
            Ok(papers) => offer(practice, papers),
            Err(reason) => all![paragraph("banner error", reason)],
        })
    });
    let outcome = landmark("status", String::new(), "stack", all![outcome]);
    section("card class-set", t!(class_title), all![paragraph("muted", t!(class_intro)), form, outcome])
}

fn offer(practice: Practice, Papers { statements, key, links_csv }: Papers) -> Vec<AnyView> {
    // The key's heading names the settings, which may since have been changed in the form.
    let settings = key.sections.first().map(|section| section.heading.clone()).unwrap_or_default();
    let ready = t!(class_ready, count = statements.sections.len(), settings = settings);
    let print =
        |label, document: Document| button(label, move || practice.app.hand_over(Handover::Printout(document.clone())));
    let save = move || _ = transfer::download(transfer::blob(&links_csv), &t!(class_links_file), "csv");
    let papers = [
        print(t!(class_statements), statements).class("primary"),
        print(t!(class_key), key),
        button(t!(class_links), save),
    ];
    all![paragraph("verified", ready), buttons(papers)]
}
