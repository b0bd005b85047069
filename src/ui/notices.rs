//! Messages to the user: banners that stay, toasts that pass, and dialogs. Each is kept as the way to draw it, so it
//! follows a change of language.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::HtmlDialogElement;

use super::app::App;
use super::browser::{self, Timer};
use super::icons;
use super::widgets::{Part, Render, all, button, group, landmark, live, reactive, tagged};
use crate::wording::t;

const TOAST_MILLISECONDS: i32 = 9000;

/// A new notice replaces the last one on its topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Done,
    File,
    Set,
    Link,
    Visit,
    Saving,
    Progress,
    Unreadable,
    Worker,
    Update,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    /// Floats over the page for a while.
    Passing,
    /// Floats until it is closed, as it holds something to act on.
    Floating,
    Info,
    Warning,
    Error,
}

#[derive(Clone)]
pub(super) struct Notice {
    topic: Topic,
    tone: Tone,
    content: Arc<dyn Fn() -> Vec<AnyView> + Send + Sync>,
}

#[derive(Clone)]
pub(super) struct Dialog {
    title: fn() -> String,
    content: Render,
}

thread_local! {
    static TOAST_TIMER: Timer = Timer::default();
}

impl App {
    pub(super) fn notify(self, topic: Topic, tone: Tone, content: impl Fn() -> Vec<AnyView> + Send + Sync + 'static) {
        self.post(Notice { topic, tone, content: Arc::new(content) });
    }

    fn post(self, notice: Notice) {
        self.dismiss(notice.topic);
        match notice.tone {
            Tone::Passing => TOAST_TIMER.with(|timer| timer.set(TOAST_MILLISECONDS, move || self.dismiss(Topic::Done))),
            Tone::Error => {
                self.dialog.set(None);
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
            _ => {}
        }
        self.notices.write().push(notice);
    }

    pub(super) fn dismiss(self, topic: Topic) {
        if topic == Topic::Done {
            TOAST_TIMER.with(Timer::clear);
        }
        if self.has_notice(topic) {
            self.notices.write().retain(|notice| notice.topic != topic);
        }
    }

    pub(super) fn has_notice(self, topic: Topic) -> bool {
        self.notices.read_untracked().iter().any(|notice| notice.topic == topic)
    }

    /// `content` is redrawn when a signal that it reads changes.
    pub(super) fn ask(self, title: fn() -> String, content: impl Fn() -> Vec<AnyView> + Send + Sync + 'static) {
        self.dialog.set(Some(Dialog { title, content: Arc::new(move || content().into_part()) }));
    }
}

fn draw(app: App, notice: &Notice) -> AnyView {
    let (topic, mut content) = (notice.topic, (notice.content)());
    let class = ["toast", "toast", "banner", "banner warning", "banner error"][notice.tone as usize];
    if notice.tone == Tone::Error {
        content = all![tagged(Some("problem-error"), None, content)];
    }
    let close = (topic != Topic::Visit).then(|| button(t!(close), move || app.dismiss(topic)).only_icon(icons::CLOSE));
    group(class, all![group("row", content), close])
}

fn list(app: App, floating: bool) -> AnyView {
    let notices = move || {
        let is_listed = |notice: &&Notice| matches!(notice.tone, Tone::Passing | Tone::Floating) == floating;
        app.notices.get().iter().filter(is_listed).map(|notice| draw(app, notice)).collect::<Vec<_>>()
    };
    landmark(if floating { "status" } else { "alert" }, String::new(), "stack", all![live(notices)])
}

pub(super) fn banners(app: App) -> AnyView {
    list(app, false)
}

pub(super) fn toasts(app: App) -> AnyView {
    list(app, true)
}

pub(super) fn dialog(app: App) -> AnyView {
    let content = live(move || {
        let dialog = app.dialog.get();
        let is_open = dialog.is_some();
        // Once the content is in place, so that the focus has somewhere to go.
        queue_microtask(move || {
            match browser::find("dialog").map(wasm_bindgen::JsCast::unchecked_into::<HtmlDialogElement>) {
                Some(element) if is_open && !element.open() => drop(element.show_modal()),
                Some(element) if !is_open => element.close(),
                _ => {}
            }
        });
        dialog.map(|Dialog { title, content }| {
            let heading = view! { <h2 id="dialog-title">{title()}</h2> }.into_any();
            let close = button(t!(close), move || app.dialog.set(None)).only_icon(icons::CLOSE);
            all![group("dialog-head", all![heading, close]), group("stack", all![reactive(content)])]
        })
    });
    let closed = move |event: web_sys::Event| {
        if !event_target::<HtmlDialogElement>(&event).open() {
            app.dialog.set(None);
        }
    };
    view! { <dialog aria-labelledby="dialog-title" on:close=closed>{content}</dialog> }.into_any()
}
