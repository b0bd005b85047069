//! The player's controls.

use leptos::prelude::*;

use crate::ui::app::{App, playback};
use crate::ui::kit::clock::SPEEDS;
use crate::ui::kit::icons;
use crate::ui::kit::widgets::{all, button, group, live, select, slider, span};
use crate::wording::t;

pub(super) fn view(app: App) -> AnyView {
    let controls = live(move || {
        let run = app.run();
        let (place, last) = run.map_or((0, 0), |run| (run.step(app.step.get()), run.frames().len() - 1));
        let (label, icon) = if app.clock.is_playing() { (t!(pause), icons::PAUSE) } else { (t!(play), icons::PLAY) };
        let keys = all![
            button(t!(first_step), move || playback::seek(app, 0)).only_icon(icons::FIRST).enabled(place > 0),
            button(t!(previous_step), move || playback::step_by(app, -1)).only_icon(icons::BACK).enabled(place > 0),
            button(label, move || playback::toggle(app)).icon(icon).class("primary").enabled(last > 0),
            button(t!(next_step), move || playback::step_by(app, 1)).only_icon(icons::NEXT).enabled(place < last),
            button(t!(last_step), move || playback::seek(app, usize::MAX)).only_icon(icons::LAST).enabled(place < last),
        ];
        let scrubber = slider(t!(step_label), place, last, move |place| playback::seek(app, place));
        all![group("row keys", keys), scrubber, span("muted place", format!("{place}/{last}"))]
    });
    let speed = live(move || {
        let names = SPEEDS.iter().map(|(name, _)| (*name).to_owned()).collect();
        select("bare", t!(speed_label), names, app.clock.speed.get(), move |speed| app.clock.speed.set(speed))
    });
    view! {
        <div role="group" aria-label=t!(player_label) class="card player" data-testid="player">{controls} {speed}</div>
    }
    .into_any()
}
