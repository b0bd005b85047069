//! The page's one modal dialog. Its content is kept as the way to draw it, so it follows a change of language.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{Event, HtmlDialogElement};

use crate::ui::kit::icons;
use crate::ui::kit::widgets::{Part, Render, button, live, reactive};
use crate::wording::t;

#[derive(Clone)]
struct Content {
    title: fn() -> String,
    body: Render,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Dialog(RwSignal<Option<Content>>);

impl Dialog {
    /// Replaces any open dialog. `body` is redrawn when a signal that it reads changes.
    pub(crate) fn open(self, title: fn() -> String, body: impl Fn() -> Vec<AnyView> + Send + Sync + 'static) {
        self.0.set(Some(Content { title, body: Arc::new(move || body().into_part()) }));
    }

    pub(crate) fn close(self) {
        self.0.set(None);
    }

    pub(crate) fn view(self) -> AnyView {
        let element = NodeRef::<leptos::html::Dialog>::new();
        // The effect runs once the content is in place, so the focus has somewhere to go.
        Effect::new(move || {
            let is_wanted = self.0.read().is_some();
            match element.get() {
                Some(element) if !is_wanted => element.close(),
                Some(element) if !element.open() => _ = element.show_modal(),
                _ => {}
            }
        });
        let closed = move |event: Event| {
            if !event_target::<HtmlDialogElement>(&event).open() {
                self.close();
            }
        };
        let content = live(move || self.0.get().map(|content| self.draw(content)));
        view! { <dialog aria-labelledby="dialog-title" node_ref=element on:close=closed>{content}</dialog> }.into_any()
    }

    fn draw(self, Content { title, body }: Content) -> AnyView {
        let close = button(t!(close), move || self.close()).only_icon(icons::CLOSE);
        view! {
            <div class="dialog-head"><h2 id="dialog-title">{title()}</h2>{close.into_part()}</div>
            <div class="stack">{reactive(body)}</div>
        }
        .into_any()
    }
}
