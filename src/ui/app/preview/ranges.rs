//! The controls for pointing: the kind of table, and a range for each of its parts.

use leptos::prelude::*;

use super::state::Picker;
use crate::formats::range::{Part, Range};
use crate::problem::{Side, Space};
use crate::ui::kit::widgets::{Part as _, all, button, field, group, landmark, live, select, text};
use crate::wording::{excerpt, t};

/// The class that gives a part its colour.
pub(super) fn colour(part: Part) -> &'static str {
    match part {
        Part::Costs | Part::Coordinate(_) => "is-costs",
        Part::Amounts(Side::Source) => "is-supply",
        Part::Amounts(Side::Destination) => "is-demand",
        Part::Net => "is-supply",
        Part::Bounds(_) | Part::Figure(_) => "is-limits",
        Part::Names(_) | Part::Ends(_) => "is-names",
    }
}

pub(super) fn view(picker: Picker) -> AnyView {
    // The text that is no range, with the part that it was typed for.
    let mistyped: RwSignal<Option<(Part, String)>> = RwSignal::new(None);
    Effect::new(move || {
        picker.pointing.track();
        mistyped.set(None);
    });
    let parts = move || picker.parts().into_iter().map(|part| range_field(picker, part, mistyped)).collect::<Vec<_>>();
    let complaint = move || {
        let message = t!(point_bad_range, text = excerpt(&mistyped.get()?.1));
        Some(landmark("alert", String::new(), "banner warning", all![text(message)]))
    };
    group("stack", all![live(move || kind(picker)), group("parts", all![live(parts)]), live(complaint)])
}

fn kind(picker: Picker) -> AnyView {
    const NETWORK: usize = 3;
    let kinds = vec![
        t!(preview_sources_in_rows),
        t!(preview_destinations_in_rows),
        t!(preview_route_list),
        t!(preview_network),
        t!(places_kind_globe),
        t!(places_kind_plane),
    ];
    let chosen = match picker.space.get() {
        Some(space) => NETWORK + 1 + space as usize,
        None if picker.is_list.get() => NETWORK - usize::from(!picker.passes()),
        None => picker.row_side() as usize,
    };
    let choose = move |index: usize| {
        if let Some(space) = index.checked_sub(NETWORK + 1) {
            return choose_places(picker, Space::BOTH[space]);
        }
        let was_places = picker.space.write().take().is_some();
        let rows = Side::BOTH.get(index).copied();
        let is_other_kind = was_places || picker.is_list.get() != rows.is_none();
        // Where a list is first chosen, its amounts are left to tell whether it has depots.
        let passes = rows.is_none().then_some(index == NETWORK).filter(|&passes| passes || !is_other_kind);
        picker.is_list.set(rows.is_none());
        picker.edit(|pointing| {
            (pointing.rows, pointing.passes) = (rows, passes);
            if is_other_kind {
                let is_lost = |part: &Part| {
                    part.needs_list() || matches!(part, Part::Costs | Part::Bounds(_) | Part::Coordinate(_))
                };
                Part::ALL.into_iter().filter(is_lost).for_each(|part| pointing.set(part, None));
            }
        });
        picker.part.set(picker.missing().unwrap_or(Part::Costs));
    };
    let swap = move || {
        let rows = Some(picker.row_side()).filter(|_| !picker.is_list.get());
        picker.edit(|pointing| {
            pointing.rows = rows;
            pointing.swap_sides();
        });
    };
    let swap = button(t!(preview_swap), swap).enabled(!picker.pointing.read().is_empty());
    let toggle = move || picker.shows_more.update(|shows| *shows = !*shows);
    let more = button(t!(preview_more), toggle).pressed(picker.shows_more.get());
    group("row", all![select("bare", t!(preview_kind), kinds, chosen, choose), swap, more])
}

fn choose_places(picker: Picker, space: Space) {
    picker.is_list.set(false);
    picker.space.set(Some(space));
    picker.edit(|pointing| {
        Part::ALL.into_iter().filter(|part| !part.fits_places(space)).for_each(|part| pointing.set(part, None))
    });
    picker.part.set(picker.missing().unwrap_or(Part::Amounts(Side::Source)));
}

fn range_field(picker: Picker, part: Part, mistyped: RwSignal<Option<(Part, String)>>) -> AnyView {
    let has_tabs = picker.tabs.read_value().len() > 1;
    let written =
        |range: &Range| Range { sheet: range.sheet.clone().filter(|_| has_tabs), ..range.clone() }.to_string();
    let value = match mistyped.get() {
        Some((typed_for, text)) if typed_for == part => text,
        _ => picker.pointing.read().get(part).map_or(String::new(), written),
    };
    let change = move |text: String| match Range::parse(&text) {
        Some(range) => picker.point(part, Some(on_its_tab(picker, range))),
        None if text.trim().is_empty() => picker.point(part, None),
        None => {
            picker.is_stale.set(true);
            mistyped.set(Some((part, text)));
        }
    };
    let placeholder = if picker.is_needed(part) { String::new() } else { t!(preview_optional) };
    let input = field(t!(preview_range_of, part = part.label()), value, change).class("bare").placeholder(placeholder);
    let choose = button(part.label(), move || picker.part.set(part)).pressed(picker.part.get() == part);
    view! { <div class=colour(part)>{choose.into_part()}{input.into_part()}</div> }.into_any()
}

/// A typed range that names no sheet is on the one in view.
fn on_its_tab(picker: Picker, range: Range) -> Range {
    let tabs = picker.tabs.read_value();
    let lowered = |name: &Option<String>| name.as_deref().map(str::to_lowercase);
    let tab = match range.sheet {
        Some(_) if tabs.len() > 1 => tabs.iter().find(|tab| lowered(&tab.name) == lowered(&range.sheet)),
        _ => tabs.get(picker.tab.get()),
    };
    Range { sheet: tab.map_or(range.sheet.clone(), |tab| tab.name.clone()), ..range }
}
