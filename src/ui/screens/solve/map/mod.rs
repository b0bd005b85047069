//! The map of the plan, with its buttons and its legend. `planning::map` decides what it looks like.

mod canvas;
mod gestures;
mod outlines;
mod state;

use leptos::prelude::*;

use crate::planning::map::{legend, svg};
use crate::ui::app::App;
use crate::ui::kit::widgets::{
    Part, all, button, group, landmark, live, paragraph, picture, span, subheading, tagged, text,
};
use crate::ui::kit::{dom, icons, lazy};
use crate::ui::services::transfer;
use crate::wording::t;
use gestures::ZOOM_STEP;
use state::Map;

/// Shows while the plan's problem has coordinates.
pub(super) fn view(app: App) -> AnyView {
    let has_positions = Memo::new(move |_| app.answer().is_some_and(|answer| answer.problem.positions().is_some()));
    live(move || has_positions.get().then(|| lazy::view!(map, |app: App| untrack(|| card(app)))))
}

fn card(app: App) -> AnyView {
    let map = Map::new(app);
    let tools = all![
        button(t!(map_zoom_out), move || map.zoom(1.0 / ZOOM_STEP)).only_icon(icons::MINUS),
        button(t!(map_zoom_in), move || map.zoom(ZOOM_STEP)).only_icon(icons::PLUS),
        button(t!(map_fit), move || map.camera.set(None)).only_icon(icons::FIT),
        button(t!(map_export), move || _ = untrack(|| export(map))).only_icon(icons::DOWNLOAD),
    ];
    let content = all![
        group("row", all![subheading(t!(map_title)), group("row end", tools)]),
        group("map-stage", all![frame(map), landmark("status", String::new(), "map-facts", all![facts(map)])]),
        caption(map),
    ];
    tagged(Some("map"), None, all![group("card map-card", content)])
}

fn frame(map: Map) -> AnyView {
    view! {
        <div
            node_ref=map.frame
            class=move || if map.camera.read().is_some() { "map-frame moved" } else { "map-frame" }
            role="img"
            aria-label=t!(map_label)
            tabindex="0"
            on:pointerdown=move |event| gestures::press(map, &event)
            on:pointermove=move |event| gestures::drag(map, &event)
            on:pointerup=move |event| gestures::release(map, &event)
            on:pointercancel=move |event| gestures::cancel(map, &event)
            on:wheel=move |event| gestures::wheel(map, &event)
            on:keydown=move |event| gestures::key(map, &event)
        >
            <canvas node_ref=map.canvas></canvas>
        </div>
    }
    .into_any()
}

fn facts(map: Map) -> AnyView {
    live(move || {
        let (scene, place) = (map.scene.get()?, map.chosen.get()?);
        Some(all![subheading(scene.problem().place_name(place).to_owned()), text(scene.facts(place).join(" "))])
    })
}

fn caption(map: Map) -> AnyView {
    live(move || {
        let (scene, theme) = (map.scene.get()?, map.theme.get());
        let entries = legend::entries(&scene).into_iter().map(|(swatch, meaning)| {
            group("row", all![picture(svg::swatch(&swatch, theme)), span("", meaning)]).into_part()
        });
        let hint = if dom::is_touch_device() { t!(map_hint_touch) } else { t!(map_hint_mouse) };
        let notes = legend::notes(&scene, outlines::get().is_some()).join(" ");
        Some(all![group("row map-legend", entries.collect()), paragraph("muted small", format!("{hint} {notes}"))])
    })
}

fn export(map: Map) -> Option<()> {
    let (scene, viewport) = map.view()?;
    let title = t!(map_file_name, name = scene.problem().name());
    let file = svg::document(&scene, &viewport, outlines::get().as_deref(), title.trim());
    transfer::download(transfer::blob(&file), &title, "svg")
}
