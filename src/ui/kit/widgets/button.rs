//! Buttons.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Action, Part, group};
use crate::ui::kit::icons;
use crate::ui::kit::icons::Icon;

pub(crate) struct Button {
    label: String,
    action: Action,
    class: &'static str,
    icon: Option<Icon>,
    enabled: bool,
    pressed: Option<bool>,
    name: Option<String>,
}

pub(crate) fn button(label: String, action: impl Fn() + Send + Sync + 'static) -> Button {
    Button {
        label,
        action: Arc::new(move |()| action()),
        class: "",
        icon: None,
        enabled: true,
        pressed: None,
        name: None,
    }
}

impl Button {
    /// Sets the style, such as `primary`, `quiet` or `chip`.
    pub(crate) fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub(crate) fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// The label becomes the tooltip and the accessible name.
    pub(crate) fn only_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), name: Some(self.label), label: String::new(), class: "icon", ..self }
    }

    /// A fuller name than the label, where the same label repeats down a list.
    pub(crate) fn name(self, name: String) -> Self {
        Self { name: Some(name), ..self }
    }

    /// A disabled button keeps the focus.
    pub(crate) fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    pub(crate) fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }
}

fn aria_flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

impl Part for Button {
    fn into_part(self) -> AnyView {
        let Self { label, action, class, icon, enabled, pressed, name } = self;
        view! {
            <button
                type="button"
                class=class
                title=name.clone()
                aria-label=name
                aria-disabled=(!enabled).then_some("true")
                aria-pressed=pressed.map(aria_flag)
                on:click=move |_| if enabled { action(()) }
            >
                {icon.map(icons::draw)}
                <span>{label}</span>
            </button>
        }
        .into_any()
    }
}

pub(crate) fn buttons(buttons: impl IntoIterator<Item = Button>) -> AnyView {
    group("row", buttons.into_iter().map(Part::into_part).collect())
}
