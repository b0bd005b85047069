//! Dragging, pinching, tapping, the wheel and the keys.

use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::state::Map;
use crate::planning::map::{Point, distance};

/// A press that strays fewer pixels than this is a tap.
const TAP_SLOP: f64 = 6.0;
const KEY_STEP: f64 = 80.0;
pub(super) const ZOOM_STEP: f64 = 1.6;

/// The fingers or the mouse that are down.
#[derive(Default)]
pub(super) struct Touches {
    /// Each one's id, and where the map last followed it.
    down: Vec<(i32, Point)>,
    is_tap: bool,
}

fn position(map: Map, event: &MouseEvent) -> Point {
    let Some(frame) = map.frame.get_untracked() else { return [0.0; 2] };
    let corner = frame.get_bounding_client_rect();
    [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
}

pub(super) fn press(map: Map, event: &PointerEvent) {
    if event.button() != 0 {
        return;
    }
    map.frame.get_untracked().map(|frame| frame.set_pointer_capture(event.pointer_id()));
    let mut touches = map.touches.write_value();
    if event.is_primary() {
        touches.down.clear();
    }
    touches.is_tap = touches.down.is_empty();
    touches.down.push((event.pointer_id(), position(map, event)));
}

pub(super) fn drag(map: Map, event: &PointerEvent) {
    let mut touches = map.touches.write_value();
    let Some(index) = touches.down.iter().position(|&(id, _)| id == event.pointer_id()) else { return };
    let (from, to) = (touches.down[index].1, position(map, event));
    if touches.is_tap && distance(from, to) < TAP_SLOP {
        return;
    }
    touches.is_tap = false;
    touches.down[index].1 = to;
    match touches.down.iter().find(|&&(id, _)| id != event.pointer_id()) {
        Some(&(_, other)) => {
            let between = |point: Point| [0, 1].map(|axis| (point[axis] + other[axis]) / 2.0);
            map.shift([from, to].map(between), distance(to, other).max(1.0) / distance(from, other).max(1.0));
        }
        None => map.shift([from, to], 1.0),
    }
}

pub(super) fn release(map: Map, event: &PointerEvent) {
    let is_tap = map.touches.with_value(|touches| touches.is_tap && !touches.down.is_empty());
    cancel(map, event);
    if is_tap {
        map.tap(position(map, event));
    }
}

pub(super) fn cancel(map: Map, event: &PointerEvent) {
    map.touches.write_value().down.retain(|&(id, _)| id != event.pointer_id());
}

/// The wheel alone scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl.
pub(super) fn wheel(map: Map, event: &WheelEvent) {
    if !event.ctrl_key() && !event.meta_key() {
        return;
    }
    event.prevent_default();
    let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    // A notch of a mouse's wheel is about 100 pixels, and a touchpad sends a few at a time.
    let step = 1.0 + pixels.abs().min(40.0) / 100.0;
    map.shift([position(map, event); 2], if pixels < 0.0 { step } else { 1.0 / step });
}

pub(super) fn key(map: Map, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let pan = |x: f64, y: f64| map.shift([[x * KEY_STEP, y * KEY_STEP], [0.0; 2]], 1.0);
    match event.key().as_str() {
        "ArrowLeft" => pan(-1.0, 0.0),
        "ArrowRight" => pan(1.0, 0.0),
        "ArrowUp" => pan(0.0, -1.0),
        "ArrowDown" => pan(0.0, 1.0),
        "+" | "=" => map.zoom(ZOOM_STEP),
        "-" => map.zoom(1.0 / ZOOM_STEP),
        "0" => map.camera.set(None),
        "Escape" => map.chosen.set(None),
        _ => return,
    }
    event.prevent_default();
}
