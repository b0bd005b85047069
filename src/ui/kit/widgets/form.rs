//! Labelled form controls.

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement, InputEvent, KeyboardEvent};

use super::{Action, Part};

fn labelled(class: &'static str, label: String, control: AnyView) -> AnyView {
    view! { <label class=class><span>{label}</span>{control}</label> }.into_any()
}

/// `pick` hears the index of the chosen option. The class `bare` hides the label from sight.
pub(crate) fn select(
    class: &'static str,
    label: String,
    options: Vec<String>,
    chosen: usize,
    pick: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    let options = options.into_iter().enumerate().map(|(index, text)| option(index, text, chosen)).collect();
    list_box(class, label, options, Arc::new(pick))
}

/// A [`select`] whose options each name one of the headings by its place. A heading with no option is left out.
pub(crate) fn grouped_select(
    class: &'static str,
    label: String,
    headings: Vec<String>,
    options: Vec<(usize, String)>,
    chosen: usize,
    pick: Action<usize>,
) -> AnyView {
    let mut groups = Vec::new();
    for (place, heading) in headings.into_iter().enumerate() {
        let members = options.iter().enumerate().filter(|(_, (group, _))| *group == place);
        let members: Vec<AnyView> = members.map(|(index, (_, text))| option(index, text.clone(), chosen)).collect();
        if !members.is_empty() {
            groups.push(view! { <optgroup label=heading>{members}</optgroup> }.into_any());
        }
    }
    list_box(class, label, groups, pick)
}

fn option(index: usize, text: String, chosen: usize) -> AnyView {
    view! { <option value=index.to_string() prop:selected=index == chosen>{text}</option> }.into_any()
}

fn list_box(class: &'static str, label: String, options: Vec<AnyView>, pick: Action<usize>) -> AnyView {
    let change = move |event| event_target_value(&event).parse().into_iter().for_each(&*pick);
    labelled(class, label.clone(), view! { <select aria-label=label on:change=change>{options}</select> }.into_any())
}

/// An `<input>` with its label.
pub(crate) struct Field {
    label: String,
    value: String,
    action: Action<String>,
    class: &'static str,
    kind: &'static str,
    keyboard: Option<&'static str>,
    eager: bool,
    most: Option<String>,
    placeholder: Option<String>,
}

/// `change` hears the text once the user leaves the field or presses Enter.
pub(crate) fn field(label: String, value: String, change: impl Fn(String) + Send + Sync + 'static) -> Field {
    Field::new(label, value, Arc::new(change))
}

/// A field for a whole number. `change` hears 0 for anything else.
pub(crate) fn count_field(label: String, value: usize, change: impl Fn(usize) + Send + Sync + 'static) -> Field {
    field(label, value.to_string(), move |text| change(text.trim().parse().unwrap_or(0)))
        .keyboard("numeric")
        .class("count")
}

pub(crate) fn checkbox(label: String, checked: bool, toggle: impl Fn(bool) + Send + Sync + 'static) -> Field {
    let value = if checked { "on" } else { "" }.to_owned();
    Field { kind: "checkbox", class: "check", ..field(label, value, move |_| toggle(!checked)) }
}

pub(crate) fn slider(label: String, value: usize, most: usize, slide: impl Fn(usize) + Send + Sync + 'static) -> Field {
    Field {
        kind: "range",
        most: Some(most.to_string()),
        ..count_field(label, value, slide).class("bare slider").eager()
    }
}

impl Field {
    fn new(label: String, value: String, action: Action<String>) -> Self {
        Self {
            label,
            value,
            action,
            class: "",
            kind: "text",
            keyboard: None,
            eager: false,
            most: None,
            placeholder: None,
        }
    }

    /// The class `bare` hides the label from sight.
    pub(crate) fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// An `inputmode`, which picks the on-screen keyboard.
    pub(crate) fn keyboard(self, keyboard: &'static str) -> Self {
        Self { keyboard: Some(keyboard), ..self }
    }

    /// Makes the field report every keystroke.
    pub(crate) fn eager(self) -> Self {
        Self { eager: true, ..self }
    }

    pub(crate) fn placeholder(self, placeholder: String) -> Self {
        Self { placeholder: Some(placeholder), ..self }
    }
}

/// The browser's own undo changes a field with no `change` event, even one that the user has left.
fn is_from_history(event: &Event) -> bool {
    event.dyn_ref::<InputEvent>().is_some_and(|event| event.input_type().starts_with("history"))
}

impl Part for Field {
    fn into_part(self) -> AnyView {
        let Self { label, value, action, class, kind, keyboard, eager, most, placeholder } = self;
        let (typed, checked) = (Arc::clone(&action), !value.is_empty());
        let accepted = value.clone();
        // Undo first takes back a text that has not been entered yet.
        let on_key = move |event: KeyboardEvent| {
            let input: HtmlInputElement = event_target(&event);
            let is_undo = (event.ctrl_key() || event.meta_key()) && event.key() == "z";
            if is_undo && !eager && kind == "text" && input.value() != accepted {
                event.prevent_default();
                input.set_value(&accepted);
            }
        };
        let input = view! {
            <input
                type=kind
                inputmode=keyboard.filter(|_| kind == "text")
                max=most
                placeholder=placeholder
                autocomplete="off"
                spellcheck="false"
                prop:value=value
                prop:checked=checked
                on:keydown=on_key
                on:input=move |event| if eager || is_from_history(&event) { typed(event_target_value(&event)) }
                on:change=move |event| if !eager { action(event_target_value(&event)) }
            />
        };
        labelled(class, label, input.into_any())
    }
}
