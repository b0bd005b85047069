//! The clock behind a player: whether it plays, how fast, and its next tick.

use leptos::prelude::*;

use super::dom::Timer;

/// Each speed's label, and the milliseconds that a frame stays.
pub(crate) const SPEEDS: [(&str, i32); 5] = [("0.5×", 3600), ("1×", 1800), ("2×", 900), ("4×", 450), ("16×", 112)];
const NORMAL_SPEED: usize = 1;

#[derive(Clone, Copy)]
pub(crate) struct Clock {
    /// An index into [`SPEEDS`].
    pub(crate) speed: RwSignal<usize>,
    playing: RwSignal<bool>,
    timer: StoredValue<Timer, LocalStorage>,
}

impl Clock {
    pub(crate) fn new() -> Self {
        Self {
            speed: RwSignal::new(NORMAL_SPEED),
            playing: RwSignal::new(false),
            timer: StoredValue::new_local(Timer::default()),
        }
    }

    /// Makes a clock that starts and stops by itself, but shares this one's speed.
    pub(crate) fn at_same_speed(self) -> Self {
        Self { speed: self.speed, ..Self::new() }
    }

    pub(crate) fn is_playing(self) -> bool {
        self.playing.get()
    }

    pub(crate) fn start(self) {
        self.playing.set(true);
    }

    /// Calls `tick` once the frame on screen has had its time, unless the clock is stopped first.
    pub(crate) fn after_frame(self, tick: impl FnOnce() + 'static) {
        let (_, milliseconds) = SPEEDS[self.speed.get_untracked()];
        self.timer.read_value().set(milliseconds, tick);
    }

    pub(crate) fn stop(self) {
        self.timer.read_value().clear();
        self.playing.set(false);
    }
}
