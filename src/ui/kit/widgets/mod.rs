//! The elements that views share. They take plain values: wrap them in [`live`] to follow a signal, and they are
//! updated in place, so the focus stays.

mod button;
mod form;
mod layout;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use button::{Button, button, buttons};
pub(crate) use form::{Field, checkbox, count_field, field, grouped_select, select, slider};
pub(crate) use layout::{fold, group, landmark, paragraph, picture, section, span, subheading, tagged, text};

pub(crate) type Action<T = ()> = Arc<dyn Fn(T) + Send + Sync>;
pub(crate) type Render = Arc<dyn Fn() -> AnyView + Send + Sync>;

/// Anything that can be a child: a view, an optional one, or several.
pub(crate) trait Part {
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

/// Makes a list of children from parts of any kinds.
macro_rules! all {
    ($($part:expr),* $(,)?) => { vec![$($crate::ui::kit::widgets::Part::into_part($part)),*] };
}
pub(crate) use all;

pub(crate) fn nothing() -> AnyView {
    ().into_any()
}

/// Makes a view that is redrawn when a signal that it reads changes. A `live` inside another is rebuilt from scratch with its parent.
pub(crate) fn live<P: Part>(render: impl Fn() -> P + Send + Sync + 'static) -> AnyView {
    reactive(Arc::new(move || render().into_part()))
}

pub(crate) fn reactive(render: Render) -> AnyView {
    (move || render()).into_any()
}
