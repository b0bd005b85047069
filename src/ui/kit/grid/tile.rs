//! One tile of the grid.

use leptos::prelude::*;
use web_sys::Element;

use super::{Input, Tableau, name};
use crate::explain::{Look, Position, Slot, Tile};
use crate::problem::Side;
use crate::ui::kit::widgets::span;
use crate::wording::t;

/// An input grows with its text up to this many characters.
const WIDEST_INPUT: usize = 22;

pub(super) fn selector([row, column]: Position) -> String {
    format!("[data-at='{row},{column}']")
}

pub(super) fn position(tile: &Element) -> Option<Position> {
    let text = tile.get_attribute("data-at")?;
    let (row, column) = text.split_once(',')?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

fn look_class(look: Look) -> &'static str {
    match look {
        Look::Dummy => "dummy",
        Look::Forbidden => "forbidden",
        Look::Closed => "closed",
        Look::Chosen => "chosen",
        Look::Tied => "tied",
        Look::Fresh => "fresh",
        Look::Improving => "improving",
        Look::Leaving => "leaving",
        Look::Gains => "gains",
        Look::Loses => "loses",
        Look::Left => "left",
        Look::Right => "right",
        Look::Up => "up",
        Look::Down => "down",
        Look::Spent => "spent",
        Look::Fault => "fault",
        Look::Blank => "blank",
        Look::Selected => "selected",
        Look::Boxed => "boxed",
        Look::Crossed => "crossed",
        Look::CoveredRow => "left right",
        Look::CoveredColumn => "up down",
        Look::Entry => "reduced",
        Look::Shut => "shut",
        Look::Bound => "bound",
        Look::Binding => "binding",
    }
}

fn role_and_class(tile: &Tile) -> (&'static str, &'static str) {
    match tile.slot {
        Slot::Route(_) => ("gridcell", "route"),
        Slot::Amount(line) => ("gridcell", if line.side == Side::Source { "amount supply" } else { "amount demand" }),
        Slot::Margin(_) => ("gridcell", "margin"),
        Slot::Totals => ("gridcell", "totals"),
        Slot::Name(_) => (if tile.position[0] == 0 { "columnheader" } else { "rowheader" }, "name"),
        Slot::AmountTitle(side) => (if side == Side::Source { "columnheader" } else { "rowheader" }, "title"),
        Slot::MarginTitle(_) | Slot::Blank(_) => ("gridcell", "title"),
    }
}

/// What the tile shows beyond its input, for those who cannot see it.
fn description(tile: &Tile) -> Option<String> {
    let main = (!tile.main.is_empty()).then(|| match tile.slot {
        Slot::Amount(_) => t!(tile_remaining, amount = tile.main),
        _ if tile.is(Look::Entry) => t!(tile_entry, value = tile.main),
        _ => t!(tile_shipment, amount = tile.main),
    });
    let note = (!tile.note.is_empty()).then(|| t!(tile_note, value = tile.note));
    let states = [
        (Look::Chosen, t!(tile_chosen)),
        (Look::Tied, t!(tile_tied)),
        (Look::Closed, t!(tile_closed)),
        (Look::Shut, t!(tile_shut)),
        (Look::Binding, t!(tile_binding)),
        (Look::Boxed, t!(tile_boxed)),
        (Look::Crossed, t!(tile_crossed)),
        (Look::CoveredRow, t!(tile_covered_row)),
        (Look::CoveredColumn, t!(tile_covered_column)),
    ];
    let states = states.into_iter().filter(|(look, _)| tile.is(*look)).map(|(_, word)| word);
    let parts: Vec<String> = main.into_iter().chain(note).chain(states).collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}

/// `last_column` is the position of the last visible route, beside the supply that a shipment slides in from.
pub(super) fn view(tableau: &dyn Tableau, tile: &Tile, is_cursor: bool, is_typed: bool, last_column: usize) -> AnyView {
    let (role, kind) = role_and_class(tile);
    let repeats = if tile.is(Look::Entry) && tile.main == tile.given { " repeats" } else { "" };
    let heat = if tile.heat < 5 { String::new() } else { format!(" heat-{}", (tile.heat + 5) / 10) };
    let class = format!("tile {kind}{repeats}{heat}");
    let class = tile.looks.iter().fold(class, |class, &look| class + " " + look_class(look));
    let tab_index = if is_cursor { "0" } else { "-1" };
    let input = is_typed.then(|| tableau.input(tile.slot)).flatten();
    let text = |part: Input, class: &'static str, text: &String| match &input {
        Some((typed, label)) if *typed == part => view! {
            <input
                type="text"
                class=class
                aria-label=label.clone()
                aria-description=description(tile).filter(|_| part == Input::Given)
                aria-invalid=tile.is(Look::Fault).then_some("true")
                inputmode=if kind == "name" { "text" } else { tableau.keyboard() }
                autocomplete="off"
                spellcheck="false"
                tabindex=tab_index
                style:--length=text.chars().count().min(WIDEST_INPUT).to_string()
                prop:value=text.clone()
            />
        }
        .into_any(),
        _ => span(class, text.clone()),
    };
    let [row, column] = tile.position;
    let (is_name, has_input) = (kind == "name", input.is_some());
    let mut parts = Vec::new();
    parts.extend((has_input || !is_name).then(|| text(Input::Given, "given", &tile.given)));
    parts.extend(is_name.then(|| name::label(&tile.given, has_input)));
    parts.extend([text(Input::Main, "main", &tile.main), span("note", tile.note.clone())]);
    parts.extend((!tile.converted.is_empty()).then(|| span("converted", format!("c={}", tile.converted))));
    parts.extend((!tile.sign().is_empty()).then(|| span("sign", tile.sign().to_owned())));
    view! {
        <div
            role=role
            class=class
            title=is_name.then(|| tile.given.clone())
            aria-colindex=(column + 1).to_string()
            aria-selected=tile.is(Look::Selected).then_some("true")
            data-at=format!("{row},{column}")
            tabindex=input.is_none().then_some(tab_index)
            style:--travel=tile.is(Look::Fresh).then(|| (last_column + 1).saturating_sub(column).to_string())
        >
            {parts}
        </div>
    }
    .into_any()
}
