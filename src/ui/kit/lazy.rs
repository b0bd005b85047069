//! Marks a view or an action as loaded on first use, which keeps the first load small.
//!
//! ```ignore
//! lazy::view!(extras, |app: App| shadow_prices(app))
//! lazy::action!(app.notices, files, |app: App, incoming: Incoming| open(app, incoming));
//! ```
//!
//! The bare name is the part's. Marks with one name share a file, and small things share `extras`. The closure's
//! parameters are the local variables that it takes along, which must be `Clone`. Whatever only marked closures reach
//! leaves the first load, texts included.
//!
//! A closure that has run before runs at once. The first time, it waits for its part, and if that does not arrive the
//! user is told and can try again. Only `scripts/build` turns on the `split` feature: without it, nothing is fetched.

use std::pin::Pin;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::widgets::{Part, all, button, group, landmark, live, paragraph, text};
use crate::wording::t;

/// Makes a view that says "Loading…" until its part is here. From then on it is a [`live`] view of the closure.
macro_rules! view_on_first_use {
    ($part:ident, $($closure:tt)+) => {
        $crate::ui::kit::lazy::draw($crate::ui::kit::lazy::mark!($part, AnyView, $($closure)+))
    };
}

/// Runs the closure once its part is here. A failure goes to the page's notices.
macro_rules! action_on_first_use {
    ($notices:expr, $part:ident, $($closure:tt)+) => {
        $notices.run_on_arrival($crate::ui::kit::lazy::mark!($part, (), $($closure)+))
    };
}

/// The splitter moves out what only `code` reaches, so the closure is called through the pointer that `code` gives.
macro_rules! mark {
    ($part:ident, $output:ty, |$($name:ident: $kind:ty),+| $body:expr) => {{
        type Code = fn($($kind),+) -> $output;
        static CODE: std::sync::OnceLock<Code> = std::sync::OnceLock::new();

        #[cfg_attr(
            feature = "split",
            leptos::wasm_split::wasm_split($part, wasm_split_path = leptos::wasm_split, fallible)
        )]
        fn code() -> Result<Code, leptos::wasm_split::SplitLoaderError> {
            Ok(|$($name),+| $body)
        }

        $crate::ui::kit::lazy::Marked {
            is_here: || CODE.get().is_some(),
            fetch: || {
                #[cfg(not(feature = "split"))]
                let code = async || code();
                Box::pin(async move { code().await.map(|code| CODE.set(code)).is_ok() })
            },
            call: std::sync::Arc::new(move || CODE.get().map(|code| code($(Clone::clone(&$name)),+))),
        }
    }};
}

pub(crate) use {action_on_first_use as action, mark, view_on_first_use as view};

/// A marked closure, with its variables.
#[derive(Clone)]
pub(crate) struct Marked<R> {
    pub(crate) is_here: fn() -> bool,
    /// Tells whether the part arrived.
    pub(crate) fetch: fn() -> Pin<Box<dyn Future<Output = bool>>>,
    /// Gives `None` until the part is here.
    pub(crate) call: Arc<dyn Fn() -> Option<R> + Send + Sync>,
}

#[derive(Clone, Copy)]
enum Arrival {
    Awaited,
    Failed,
    Here,
}

thread_local! {
    /// One "Try again" serves every failure on show, as a link's action and its screen fail together.
    static RETRY: ArcTrigger = ArcTrigger::new();
}

pub(crate) fn draw(Marked { is_here, fetch, call }: Marked<AnyView>) -> AnyView {
    let arrival = RwSignal::new(Arrival::Here);
    let ask = move || {
        arrival.set(Arrival::Awaited);
        spawn_local(async move { _ = arrival.try_set(if fetch().await { Arrival::Here } else { Arrival::Failed }) });
    };
    if !is_here() {
        ask();
    }
    live(move || {
        let call = Arc::clone(&call);
        match arrival.get() {
            Arrival::Awaited => paragraph("muted", t!(part_loading)),
            Arrival::Failed => landmark("alert", String::new(), "banner error", all![group("row", failure(ask))]),
            Arrival::Here => live(move || call().into_part()),
        }
    })
}

/// Says that a part did not arrive, and offers another try.
pub(crate) fn failure(retry: impl Fn() + 'static) -> Vec<AnyView> {
    Effect::new(move |shown: Option<()>| {
        RETRY.with(Track::track);
        if shown.is_some() {
            untrack(&retry);
        }
    });
    all![text(t!(part_failed)), button(t!(part_retry), || RETRY.with(Notify::notify))]
}
