//! Messages to the user: banners that stay and toasts that pass. Each is kept as the way to draw it, so it
//! follows a change of language.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::dialog::Dialog;
use crate::ui::kit::dom::Timer;
use crate::ui::kit::icons;
use crate::ui::kit::lazy::{self, Marked};
use crate::ui::kit::widgets::{all, button, group, tagged};
use crate::wording::t;

const TOAST_MILLISECONDS: i32 = 9000;

/// A new notice replaces the last one on its topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Done,
    File,
    Set,
    Link,
    Visit,
    Saving,
    Progress,
    Unreadable,
    /// A large problem could not be kept or brought back.
    Record,
    Backup,
    Worker,
    Update,
    /// A part of the page could not be fetched.
    Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    /// Floats over the page for a while.
    Passing,
    /// Floats until it is closed, as it holds something to act on.
    Floating,
    Info,
    Warning,
    Error,
}

#[derive(Clone)]
struct Notice {
    topic: Topic,
    tone: Tone,
    content: Arc<dyn Fn() -> Vec<AnyView> + Send + Sync>,
}

#[derive(Clone, Copy)]
pub(crate) struct Notices {
    shown: RwSignal<Vec<Notice>>,
    toast_timer: StoredValue<Timer, LocalStorage>,
    /// An error closes the dialog, which would cover it.
    dialog: Dialog,
}

impl Tone {
    fn floats(self) -> bool {
        matches!(self, Self::Passing | Self::Floating)
    }

    fn class(self) -> &'static str {
        match self {
            Self::Passing | Self::Floating => "toast",
            Self::Info => "banner",
            Self::Warning => "banner warning",
            Self::Error => "banner error",
        }
    }
}

impl Notices {
    pub(crate) fn new(dialog: Dialog) -> Self {
        Self { shown: RwSignal::default(), toast_timer: StoredValue::new_local(Timer::default()), dialog }
    }

    pub(crate) fn show(self, topic: Topic, tone: Tone, content: impl Fn() -> Vec<AnyView> + Send + Sync + 'static) {
        self.dismiss(topic);
        match tone {
            Tone::Passing => self.toast_timer.read_value().set(TOAST_MILLISECONDS, move || self.dismiss(Topic::Done)),
            Tone::Error => {
                self.dialog.close();
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
            _ => {}
        }
        self.shown.write().push(Notice { topic, tone, content: Arc::new(content) });
    }

    pub(crate) fn dismiss(self, topic: Topic) {
        if topic == Topic::Done {
            self.toast_timer.read_value().clear();
        }
        if self.has(topic) {
            self.shown.write().retain(|notice| notice.topic != topic);
        }
    }

    pub(crate) fn has(self, topic: Topic) -> bool {
        self.shown.read_untracked().iter().any(|notice| notice.topic == topic)
    }

    /// Runs a [`lazy::action`] once its part is here, or says that the part did not come.
    pub(crate) fn run_on_arrival(self, action: Marked<()>) {
        self.dismiss(Topic::Part);
        if (action.call)().is_some() {
            return;
        }
        spawn_local(async move {
            if (action.fetch)().await {
                return self.run_on_arrival(action);
            }
            self.show(Topic::Part, Tone::Error, move || {
                let action = action.clone();
                lazy::failure(move || self.run_on_arrival(action.clone()))
            });
        });
    }

    pub(crate) fn banners(self) -> AnyView {
        view! { <div role="alert" class="stack">{move || self.list(false)}</div> }.into_any()
    }

    pub(crate) fn toasts(self) -> AnyView {
        view! { <div role="status" class="stack">{move || self.list(true)}</div> }.into_any()
    }

    fn list(self, floating: bool) -> Vec<AnyView> {
        self.shown
            .get()
            .iter()
            .filter(|notice| notice.tone.floats() == floating)
            .map(|notice| self.draw(notice))
            .collect()
    }

    fn draw(self, notice: &Notice) -> AnyView {
        let (topic, mut content) = (notice.topic, (notice.content)());
        if notice.tone == Tone::Error {
            content = all![tagged(Some("problem-error"), None, content)];
        }
        let close =
            (topic != Topic::Visit).then(|| button(t!(close), move || self.dismiss(topic)).only_icon(icons::CLOSE));
        group(notice.tone.class(), all![group("row", content), close])
    }
}
