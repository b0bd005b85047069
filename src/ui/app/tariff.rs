//! The fields of a tariff, which the preview and the first screen share.

use std::sync::Arc;

use leptos::prelude::*;

use crate::problem::{Space, Tariff, TariffFault, TariffField};
use crate::ui::kit::widgets::{Part, all, field, group, landmark, live, paragraph, tagged, text};
use crate::wording::{places, t};

/// The tariff in use, or `None` once there is none to show.
pub(crate) type Current = Memo<Option<(Space, Tariff)>>;

type Listener = Arc<dyn Fn(TariffField, &str) + Send + Sync>;

/// `change` hears a field with a text that it can take. A text that it cannot stays on show, with the reason.
pub(crate) fn form(current: Current, change: Listener) -> AnyView {
    let mistyped: RwSignal<Option<TariffFault>> = RwSignal::new(None);
    Effect::watch(move || current.track(), move |(), _, _| mistyped.set(None), false);
    let input = move |part: TariffField, space: Space, tariff: &Tariff| {
        let value = mistyped.get().filter(|fault| fault.0 == part).map_or_else(|| tariff.text(part), |fault| fault.1);
        let change = Arc::clone(&change);
        let enter = move |typed: String| {
            let checked = Tariff::default().set(part, &typed);
            mistyped.set(checked.clone().err());
            checked.into_iter().for_each(|()| change(part, &typed));
        };
        let placeholder = if part == TariffField::Reach { t!(tariff_no_reach) } else { String::new() };
        field(places::term(part, space), value, enter).keyboard("decimal").placeholder(placeholder).into_part()
    };
    let content = live(move || {
        let (space, tariff) = current.get()?;
        let complaint = mistyped
            .get()
            .map(|fault| landmark("alert", String::new(), "banner warning", all![text(fault.to_string())]));
        Some(all![
            text(places::formula(&tariff, space)),
            group("tariff-fields", TariffField::ALL.map(|part| input(part, space, &tariff)).into()),
            paragraph("muted small", if space == Space::Globe { t!(tariff_crow_globe) } else { t!(tariff_crow_plane) }),
            complaint,
        ])
    });
    tagged(Some("tariff"), None, all![group("stack", all![content])])
}
