//! Puts a picture on a canvas.

use std::f64::consts::TAU;

use js_sys::Array;
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::planning::map::{Ink, Layer, Picture, Point, Shape, Theme, Viewport};

/// Browsers fill and stroke a path of thousands of crossing shapes far more slowly than many short paths.
const SHAPES_PER_PATH: usize = 128;
/// Finer screens gain nothing that shows, at twice the work.
const FINEST_PIXEL_RATIO: f64 = 2.0;
const FONT: &str = r#"-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", sans-serif"#;

#[wasm_bindgen]
extern "C" {
    type Context;

    #[wasm_bindgen(method, setter = fillStyle)]
    fn set_fill_style(this: &Context, colour: &str);
    #[wasm_bindgen(method, setter = strokeStyle)]
    fn set_stroke_style(this: &Context, colour: &str);
    #[wasm_bindgen(method, setter = lineWidth)]
    fn set_line_width(this: &Context, width: f64);
    #[wasm_bindgen(method, setter = lineJoin)]
    fn set_line_join(this: &Context, join: &str);
    #[wasm_bindgen(method, setter = globalAlpha)]
    fn set_global_alpha(this: &Context, opacity: f64);
    #[wasm_bindgen(method, setter = font)]
    fn set_font(this: &Context, font: &str);
    #[wasm_bindgen(method, setter = textAlign)]
    fn set_text_align(this: &Context, alignment: &str);
    #[wasm_bindgen(method, js_name = setLineDash)]
    fn set_line_dash(this: &Context, lengths: &Array);
    #[wasm_bindgen(method)]
    fn scale(this: &Context, x: f64, y: f64);
    #[wasm_bindgen(method, js_name = beginPath)]
    fn begin_path(this: &Context);
    #[wasm_bindgen(method, js_name = moveTo)]
    fn move_to(this: &Context, x: f64, y: f64);
    #[wasm_bindgen(method, js_name = lineTo)]
    fn line_to(this: &Context, x: f64, y: f64);
    #[wasm_bindgen(method)]
    fn arc(this: &Context, x: f64, y: f64, radius: f64, from: f64, to: f64);
    #[wasm_bindgen(method)]
    fn fill(this: &Context);
    #[wasm_bindgen(method)]
    fn stroke(this: &Context);
    #[wasm_bindgen(method, js_name = fillRect)]
    fn fill_rect(this: &Context, x: f64, y: f64, width: f64, height: f64);
    #[wasm_bindgen(method, js_name = fillText)]
    fn fill_text(this: &Context, text: &str, x: f64, y: f64, width: f64);
    #[wasm_bindgen(method, js_name = strokeText)]
    fn stroke_text(this: &Context, text: &str, x: f64, y: f64, width: f64);
}

pub(super) fn draw(canvas: &HtmlCanvasElement, picture: &Picture, size: Point, theme: Theme) -> Option<()> {
    let ratio = window().device_pixel_ratio().min(FINEST_PIXEL_RATIO);
    // Setting the size also clears the canvas and its state.
    canvas.set_width((size[0] * ratio).round() as u32);
    canvas.set_height((size[1] * ratio).round() as u32);
    transform(canvas, "none");
    let context: Context = canvas.get_context("2d").ok()??.unchecked_into();
    context.scale(ratio, ratio);
    context.set_line_join("round");
    picture.layers.iter().for_each(|layer| draw_layer(&context, layer, theme));

    context.set_global_alpha(1.0);
    context.set_line_dash(&Array::new());
    context.set_line_width(3.0);
    context.set_fill_style(Ink::Text.colour(theme));
    context.set_stroke_style(Ink::Paper.colour(theme));
    for label in &picture.labels {
        let weight = if label.is_bold { 600 } else { 400 };
        context.set_font(&format!("{weight} {}px {FONT}", Picture::FONT_SIZE as u32));
        context.set_text_align(label.anchor.replace("middle", "center").as_str());
        context.stroke_text(&label.text, label.at[0], label.at[1], label.width);
        context.fill_text(&label.text, label.at[0], label.at[1], label.width);
    }
    Some(())
}

fn draw_layer(context: &Context, Layer { style, shapes }: &Layer, theme: Theme) {
    context.set_fill_style(style.fill.unwrap_or(Ink::Paper).colour(theme));
    context.set_stroke_style(style.stroke.unwrap_or(Ink::Paper).colour(theme));
    context.set_line_width(style.width);
    context.set_global_alpha(style.opacity);
    context.set_line_dash(&Array::of1(&style.dash.into()));
    // An inland sea is a hole in the land only while both are in one path.
    let is_land = style.stroke == Some(Ink::Outline);
    for batch in shapes.chunks(if is_land { usize::MAX } else { SHAPES_PER_PATH }) {
        context.begin_path();
        batch.iter().for_each(|shape| trace(context, shape));
        if style.fill.is_some() {
            context.fill();
        }
        if style.stroke.is_some() {
            context.stroke();
        }
    }
}

fn trace(context: &Context, shape: &Shape) {
    let through = |points: &[Point], is_closed: bool| {
        let Some((first, rest)) = points.split_first() else { return };
        context.move_to(first[0], first[1]);
        rest.iter().chain(is_closed.then_some(first)).for_each(|&[x, y]| context.line_to(x, y));
    };
    match *shape {
        Shape::Line(ref ends) => through(ends, false),
        Shape::Polyline(ref points) => through(points, false),
        Shape::Polygon(ref points) => through(points, true),
        Shape::Disc([x, y], radius) => {
            context.move_to(x + radius, y);
            context.arc(x, y, radius, 0.0, TAU);
        }
        Shape::Speck([x, y], radius) => {
            context.fill_rect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius)
        }
    }
}

/// Moves and stretches what was drawn for one viewport to where another has it, which takes no drawing.
pub(super) fn slide(canvas: &HtmlCanvasElement, drawn: &Viewport, wanted: &Viewport) {
    let (at, middle) = (wanted.pixel(drawn.camera.centre), wanted.middle());
    let [x, y] = [0, 1].map(|axis| (at[axis] - middle[axis]).round() as i64);
    let thousandths = (1000.0 * wanted.camera.scale / drawn.camera.scale).round() as i64;
    transform(canvas, &format!("translate({x}px, {y}px) scale({thousandths}e-3)"));
}

fn transform(element: &web_sys::HtmlElement, value: &str) {
    let _ = element.style().set_property("transform", value);
}
