//! The few elements that every view is built from. Each is compiled once, which keeps the page small. They take plain
//! values: wrap them in [`live`] to follow a signal, and they are updated in place, so focus stays.

use std::sync::Arc;

use leptos::prelude::*;

use super::icons::{self, Icon};

pub(super) type Action<T = ()> = Arc<dyn Fn(T) + Send + Sync>;
pub(super) type Render = Arc<dyn Fn() -> AnyView + Send + Sync>;

/// A view, or an optional one, or several.
pub(super) trait Part {
    fn into_part(self) -> AnyView;
}

impl Part for AnyView {
    fn into_part(self) -> AnyView {
        self
    }
}

impl Part for Vec<AnyView> {
    fn into_part(self) -> AnyView {
        self.into_any()
    }
}

impl<P: Part> Part for Option<P> {
    fn into_part(self) -> AnyView {
        self.map_or_else(nothing, Part::into_part)
    }
}

/// A list of children of any kinds.
macro_rules! all {
    ($($part:expr),* $(,)?) => { $crate::ui::widgets::listed([$($crate::ui::widgets::Part::into_part($part)),*]) };
}
pub(super) use all;

/// `vec!` would repeat its allocation at each of several hundred uses.
#[inline(never)]
pub(super) fn listed<const COUNT: usize>(parts: [AnyView; COUNT]) -> Vec<AnyView> {
    parts.into()
}

pub(super) fn nothing() -> AnyView {
    ().into_any()
}

/// Redrawn when a signal that it reads changes. A `live` inside another is rebuilt from scratch with its parent.
pub(super) fn live<P: Part>(render: impl Fn() -> P + Send + Sync + 'static) -> AnyView {
    reactive(Arc::new(move || render().into_part()))
}

pub(super) fn reactive(render: Render) -> AnyView {
    (move || render()).into_any()
}

pub(super) fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// A group that a screen reader names, such as a `toolbar`, an `alert` or a `region`.
pub(super) fn landmark(role: &'static str, label: String, class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div role=role aria-label=(!label.is_empty()).then_some(label) class=class>{children}</div> }.into_any()
}

/// A card with a heading.
pub(super) fn section(class: &'static str, title: String, children: Vec<AnyView>) -> AnyView {
    view! { <section class=class><h2>{title}</h2>{children}</section> }.into_any()
}

pub(super) fn subheading(title: String) -> AnyView {
    view! { <h3>{title}</h3> }.into_any()
}

pub(super) fn paragraph(class: &'static str, text: String) -> AnyView {
    view! { <p class=class>{text}</p> }.into_any()
}

pub(super) fn text(text: String) -> AnyView {
    paragraph("", text)
}

pub(super) fn span(class: &'static str, text: String) -> AnyView {
    view! { <span class=class>{text}</span> }.into_any()
}

/// Content that tests find by its id, with its figure unformatted in `value`.
pub(super) fn tagged(test_id: Option<&'static str>, value: Option<String>, children: Vec<AnyView>) -> AnyView {
    view! { <div data-testid=test_id data-value=value>{children}</div> }.into_any()
}

/// `svg` must come from a writer that escapes users' text, such as `explain::drawing`.
pub(super) fn picture(svg: String) -> AnyView {
    view! { <div class="picture" inner_html=svg></div> }.into_any()
}

pub(super) struct Button {
    label: String,
    action: Action,
    class: &'static str,
    icon: Option<Icon>,
    enabled: bool,
    pressed: Option<bool>,
    name: Option<String>,
}

pub(super) fn button(label: String, action: impl Fn() + Send + Sync + 'static) -> Button {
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
    /// `primary`, `quiet` or `chip`.
    pub(super) fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub(super) fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// The label becomes the tooltip and the accessible name.
    pub(super) fn only_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), name: Some(self.label), label: String::new(), class: "icon", ..self }
    }

    /// A fuller name than the label, where the same label repeats down a list.
    pub(super) fn name(self, name: String) -> Self {
        Self { name: Some(name), ..self }
    }

    /// A disabled button keeps the focus.
    pub(super) fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    pub(super) fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }
}

pub(super) fn aria_flag(on: bool) -> &'static str {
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

pub(super) fn buttons(buttons: impl IntoIterator<Item = Button>) -> AnyView {
    group("row", buttons.into_iter().map(Part::into_part).collect())
}

fn labelled(class: &'static str, label: String, control: AnyView) -> AnyView {
    view! { <label class=class><span>{label}</span>{control}</label> }.into_any()
}

/// `pick` hears the index of the chosen option. The class `bare` hides the label from sight.
pub(super) fn select(
    class: &'static str,
    label: String,
    options: Vec<String>,
    chosen: usize,
    pick: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn draw(name: String, options: Vec<String>, chosen: usize, pick: Action<usize>) -> AnyView {
        let option = |(index, text): (usize, String)| {
            view! { <option value=index.to_string() prop:selected=index == chosen>{text}</option> }.into_any()
        };
        let options: Vec<AnyView> = options.into_iter().enumerate().map(option).collect();
        let change = move |event| event_target_value(&event).parse().into_iter().for_each(&*pick);
        view! { <select aria-label=name on:change=change>{options}</select> }.into_any()
    }
    labelled(class, label.clone(), draw(label, options, chosen, Arc::new(pick)))
}

/// An `<input>` with its label.
pub(super) struct Field {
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
pub(super) fn field(label: String, value: String, change: impl Fn(String) + Send + Sync + 'static) -> Field {
    Field::new(label, value, Arc::new(change))
}

/// For a whole number. `change` hears 0 for anything else.
pub(super) fn count_field(label: String, value: usize, change: impl Fn(usize) + Send + Sync + 'static) -> Field {
    field(label, value.to_string(), move |text| change(text.trim().parse().unwrap_or(0)))
        .keyboard("numeric")
        .class("count")
}

pub(super) fn checkbox(label: String, checked: bool, toggle: impl Fn(bool) + Send + Sync + 'static) -> Field {
    let value = if checked { "on" } else { "" }.to_owned();
    Field { kind: "checkbox", class: "check", ..field(label, value, move |_| toggle(!checked)) }
}

pub(super) fn slider(label: String, value: usize, most: usize, slide: impl Fn(usize) + Send + Sync + 'static) -> Field {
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
    pub(super) fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// An `inputmode`, which picks the on-screen keyboard.
    pub(super) fn keyboard(self, keyboard: &'static str) -> Self {
        Self { keyboard: Some(keyboard), ..self }
    }

    /// Hears every keystroke.
    pub(super) fn eager(self) -> Self {
        Self { eager: true, ..self }
    }

    pub(super) fn placeholder(self, placeholder: String) -> Self {
        Self { placeholder: Some(placeholder), ..self }
    }
}

impl Part for Field {
    fn into_part(self) -> AnyView {
        let Self { label, value, action, class, kind, keyboard, eager, most, placeholder } = self;
        let (typed, checked) = (Arc::clone(&action), !value.is_empty());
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
                on:input=move |event| if eager { typed(event_target_value(&event)) }
                on:change=move |event| if !eager { action(event_target_value(&event)) }
            />
        };
        labelled(class, label, input.into_any())
    }
}

/// Folded content, which is computed only while it is open. Inside a [`live`], a redraw resets it to `open`.
pub(super) fn fold<P: Part>(title: String, open: bool, content: impl Fn() -> P + Send + Sync + 'static) -> AnyView {
    fn draw(title: String, open: bool, content: Render) -> AnyView {
        let is_open = RwSignal::new(open);
        let toggle = move |event: web_sys::Event| {
            let open = event_target::<web_sys::Element>(&event).has_attribute("open");
            if is_open.try_get_untracked() == Some(!open) {
                is_open.set(open);
            }
        };
        let content = live(move || is_open.get().then(&*content));
        view! { <details prop:open=open on:toggle=toggle><summary>{title}</summary>{content}</details> }.into_any()
    }
    draw(title, open, Arc::new(move || content().into_part()))
}
