//! Containers and text.

use leptos::prelude::*;

use super::{Part, live};

pub(crate) fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// A group that a screen reader names, such as a `toolbar`, an `alert` or a `region`.
pub(crate) fn landmark(role: &'static str, label: String, class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div role=role aria-label=(!label.is_empty()).then_some(label) class=class>{children}</div> }.into_any()
}

/// A card with a heading.
pub(crate) fn section(class: &'static str, title: String, children: Vec<AnyView>) -> AnyView {
    view! { <section class=class><h2>{title}</h2>{children}</section> }.into_any()
}

pub(crate) fn subheading(title: String) -> AnyView {
    view! { <h3>{title}</h3> }.into_any()
}

pub(crate) fn paragraph(class: &'static str, text: String) -> AnyView {
    view! { <p class=class>{text}</p> }.into_any()
}

pub(crate) fn text(text: String) -> AnyView {
    paragraph("", text)
}

pub(crate) fn span(class: &'static str, text: String) -> AnyView {
    view! { <span class=class>{text}</span> }.into_any()
}

/// Content that tests find by its id, with its figure unformatted in `value`.
pub(crate) fn tagged(test_id: Option<&'static str>, value: Option<String>, children: Vec<AnyView>) -> AnyView {
    view! { <div data-testid=test_id data-value=value>{children}</div> }.into_any()
}

/// `svg` must come from a writer that escapes users' text, such as `explain::drawing`.
pub(crate) fn picture(svg: String) -> AnyView {
    view! { <div class="picture" inner_html=svg></div> }.into_any()
}

/// Folded content, which is computed only while it is open. Inside a [`live`], a redraw resets it to `open`.
pub(crate) fn fold<P: Part>(title: String, open: bool, content: impl Fn() -> P + Send + Sync + 'static) -> AnyView {
    let is_open = RwSignal::new(open);
    let toggle = move |event: web_sys::Event| {
        let open = event_target::<web_sys::Element>(&event).has_attribute("open");
        if is_open.try_get_untracked() == Some(!open) {
            is_open.set(open);
        }
    };
    let content = live(move || is_open.get().then(&content));
    view! { <details prop:open=open on:toggle=toggle><summary>{title}</summary>{content}</details> }.into_any()
}
