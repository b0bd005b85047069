//! What the map shows, and when it is drawn.

use std::sync::Arc;

use js_sys::{Function, JSON};
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::gestures::Touches;
use super::{canvas, outlines};
use crate::planning::map::{Camera, Detail, Point, Scene, Theme, Viewport, paint, place_at};
use crate::ui::app::App;
use crate::ui::kit::dom::{self, Timer};

/// A picture with more shapes than this takes longer than a frame to draw, so it slides while the user moves it.
const MOST_LIVE_SHAPES: usize = 1_200;
/// The milliseconds of rest after which a picture that has slid is drawn anew.
const SETTLING_TIME: i32 = 120;

/// What outlives the map's elements, which an edit or a change of language may build again.
#[derive(Clone, Copy)]
struct Memory {
    camera: RwSignal<Option<Camera>>,
    chosen: RwSignal<Option<usize>>,
    scene: RwSignal<Option<Arc<Scene>>>,
}

impl Memory {
    fn of_page(app: App) -> Self {
        thread_local!(static MEMORY: std::cell::OnceCell<(Owner, Memory)> = const { std::cell::OnceCell::new() });
        let start = || {
            let owner = Owner::default();
            let memory = owner.with(|| Self::new(app));
            (owner, memory)
        };
        MEMORY.with(|memory| memory.get_or_init(start).1)
    }

    fn new(app: App) -> Self {
        let memory = Self { camera: RwSignal::default(), chosen: RwSignal::default(), scene: RwSignal::default() };
        let forget = move |(): &(), _: Option<&()>, _: Option<()>| {
            memory.camera.set(None);
            memory.chosen.set(None);
        };
        Effect::watch(move || app.work_opened.track(), forget, false);
        memory
    }
}

#[derive(Clone, Copy)]
pub(super) struct Map {
    pub(super) scene: RwSignal<Option<Arc<Scene>>>,
    /// `None` until the user moves the map: it then shows every place, whatever its size.
    pub(super) camera: RwSignal<Option<Camera>>,
    /// The place that the user has tapped.
    pub(super) chosen: RwSignal<Option<usize>>,
    pub(super) theme: RwSignal<Theme>,
    pub(super) frame: NodeRef<Div>,
    pub(super) canvas: NodeRef<Canvas>,
    pub(super) touches: StoredValue<Touches>,
    size: RwSignal<Point>,
    /// The viewport of the picture on the canvas, and whether that was slow to draw.
    drawn: StoredValue<Option<(Viewport, bool)>>,
}

impl Map {
    pub(super) fn new(app: App) -> Self {
        let Memory { camera, chosen, scene } = Memory::of_page(app);
        let map = Self {
            scene,
            camera,
            chosen,
            theme: RwSignal::new(current_theme()),
            frame: NodeRef::new(),
            canvas: NodeRef::new(),
            touches: StoredValue::default(),
            size: RwSignal::default(),
            drawn: StoredValue::new(None),
        };
        Effect::new(move || {
            map.show(app.answer().and_then(|answer| Scene::new(answer, app.baseline.get().as_deref())))
        });
        Effect::new(move || _ = map.frame.get().map(|frame| map.observe(&frame)));
        map.keep_drawn();
        map
    }

    fn show(self, scene: Option<Scene>) {
        let (earlier, chosen) = (self.scene.get_untracked(), self.chosen.get_untracked());
        self.chosen.set(scene.as_ref().and_then(|scene| scene.successor(earlier.as_ref()?, chosen?)));
        if scene.as_ref().is_some_and(Scene::is_on_globe) {
            outlines::ask();
        }
        self.scene.set(scene.map(Arc::new));
    }

    /// Follows the frame's size and the page's theme.
    fn observe(self, frame: &web_sys::Element) {
        let element = frame.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            let size = [element.client_width(), element.client_height()].map(f64::from);
            self.size.try_maybe_update(|old| (std::mem::replace(old, size) != size, ()));
            self.theme.try_maybe_update(|old| (std::mem::replace(old, current_theme()) != current_theme(), ()));
        });
        let measure: Function = measure.into_js_value().unchecked_into();
        let (sizes, themes) = (ResizeObserver::new(&measure), MutationObserver::new(&measure));
        sizes.observe(frame);
        if let (Some(root), Ok(options)) = (dom::find("html"), JSON::parse(r#"{"attributeFilter": ["data-theme"]}"#)) {
            themes.observe(&root, &options);
        }
        let observers = StoredValue::new_local((sizes, themes));
        on_cleanup(move || {
            observers.try_with_value(|(sizes, themes)| (sizes.disconnect(), themes.disconnect()));
        });
    }

    fn keep_drawn(self) {
        let (settled, timer) = (ArcTrigger::new(), Timer::default());
        let redraw = settled.clone();
        Effect::new(move || {
            redraw.track();
            self.draw();
        });
        let follow = move |_: &Option<Camera>, _: Option<&Option<Camera>>, _: Option<()>| {
            let wanted = untrack(|| self.view()).map(|(_, viewport)| viewport);
            let (Some((drawn, true)), Some(wanted), Some(canvas)) =
                (self.drawn.get_value(), wanted, self.canvas.get_untracked())
            else {
                return settled.notify();
            };
            canvas::slide(&canvas, &drawn, &wanted);
            let settled = settled.clone();
            timer.set(SETTLING_TIME, move || settled.notify());
        };
        Effect::watch(move || self.camera.get(), follow, false);
    }

    /// Follows the scene and the size, but not the camera.
    pub(super) fn view(self) -> Option<(Arc<Scene>, Viewport)> {
        let (scene, size) = (self.scene.get()?, self.size.get());
        let home = scene.home(size);
        let camera = self.camera.get_untracked().filter(|camera| camera.space == home.camera.space);
        (size[0] * size[1] > 0.0).then(|| (scene, camera.map_or(home, |camera| Viewport { camera, size })))
    }

    fn draw(self) -> Option<()> {
        let (scene, viewport) = self.view()?;
        let picture = paint(&scene, &viewport, outlines::get().as_deref(), self.chosen.get(), Detail::Screen);
        self.drawn.set_value(Some((viewport, picture.shape_count() > MOST_LIVE_SHAPES)));
        canvas::draw(&self.canvas.get()?, &picture, viewport.size, self.theme.get())
    }

    /// Carries what shows at one pixel to another, and magnifies round it.
    pub(super) fn shift(self, pixels: [Point; 2], factor: f64) {
        let Some((scene, viewport)) = untrack(|| self.view()) else { return };
        self.camera.set(Some(viewport.moved(&scene.home(viewport.size), pixels, factor)));
    }

    pub(super) fn zoom(self, factor: f64) {
        self.shift([self.size.get_untracked().map(|length| length / 2.0); 2], factor);
    }

    pub(super) fn tap(self, pixel: Point) {
        let Some((scene, viewport)) = untrack(|| self.view()) else { return };
        self.chosen.set(place_at(&scene, &viewport, pixel, self.chosen.get_untracked()));
    }
}

fn current_theme() -> Theme {
    if dom::find("html[data-theme=dark]").is_some() { Theme::Dark } else { Theme::Light }
}

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;

    #[wasm_bindgen(constructor)]
    fn new(callback: &Function) -> ResizeObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, element: &web_sys::Element);
    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);

    type MutationObserver;

    #[wasm_bindgen(constructor)]
    fn new(callback: &Function) -> MutationObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &MutationObserver, element: &web_sys::Element, options: &JsValue);
    #[wasm_bindgen(method)]
    fn disconnect(this: &MutationObserver);
}
