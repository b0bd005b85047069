use std::sync::Arc;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::camera::{Bounds, project};
use super::legend::Sign;
use super::*;
use crate::formats;
use crate::planning::Answer;
use crate::problem::{Draft, Space};
use crate::solve::Proven;
use crate::testing::check_seeded;

const SIZE: Point = [800.0, 500.0];

/// A name, a longitude, a latitude, and a supply or a demand below zero.
type Place<'a> = (&'a str, f64, f64, i32);

const PERU: [Place; 6] = [
    ("Lima", -77.04, -12.05, 100),
    ("Arequipa", -71.54, -16.41, 50),
    ("Trujillo", -79.03, -8.11, -40),
    ("Ica", -75.73, -14.07, -10),
    ("Cusco", -71.97, -13.53, -30),
    ("Tacna", -70.25, -18.01, -20),
];

fn file(places: &[Place], [x, y]: [&str; 2]) -> Value {
    let place = |&(name, east, north, amount): &Place| json!({"name": name, x: east, y: north, if amount > 0 { "supply" } else { "demand" }: amount.abs()});
    json!({"version": 2, "places": places.iter().map(place).collect::<Vec<_>>(), "tariff": {"rate": 1}})
}

fn read(file: &Value) -> Draft {
    formats::json::read(&file.to_string()).unwrap().remove(0).draft
}

fn draft(places: &[Place]) -> Draft {
    read(&file(places, ["lon", "lat"]))
}

fn answer(draft: &Draft) -> Arc<Answer> {
    let problem = draft.problem().unwrap();
    let proven = Proven::find(&problem, &mut |_| ()).unwrap();
    Arc::new(Answer::new(draft, problem, proven))
}

fn scene(places: &[Place]) -> Scene {
    Scene::new(answer(&draft(places)), None).unwrap()
}

fn outlines() -> Outlines {
    Outlines::read(include_bytes!("../../../public/outlines.bin")).unwrap()
}

fn mark<'a>(scene: &'a Scene, name: &str) -> &'a scene::Mark {
    scene.marks.iter().find(|mark| scene.problem().place_name(mark.place) == name).unwrap()
}

fn links(scene: &Scene, sign: Sign) -> Vec<String> {
    let name = |place: Option<usize>| place.map_or("?", |place| scene.problem().place_name(place));
    let links = scene.links.iter().filter(|link| link.sign == sign);
    let mut names: Vec<String> = links.map(|link| link.places.map(name).join(">")).collect();
    names.sort();
    names
}

fn lines(picture: &Picture) -> Vec<[Point; 2]> {
    let shapes = picture.layers.iter().flat_map(|layer| &layer.shapes);
    shapes.filter_map(|shape| if let Shape::Line(ends) = shape { Some(*ends) } else { None }).collect()
}

/// By the winding rule, as a canvas fills.
fn is_land(picture: &Picture, [x, y]: Point) -> bool {
    let mut winding = 0;
    for shape in &picture.layers[1].shapes {
        let Shape::Polygon(ring) = shape else { panic!("land is made of polygons") };
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| (a[1] <= y) != (b[1] <= y)) {
            if a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x {
                winding += if b[1] > a[1] { 1 } else { -1 };
            }
        }
    }
    winding != 0
}

#[test]
fn places_have_their_source_s_colour_and_sizes_by_amount() {
    let scene = scene(&PERU);
    let ink = |name| mark(&scene, name).ink;
    assert_eq!(links(&scene, Sign::Flow), ["Arequipa>Cusco", "Arequipa>Tacna", "Lima>Ica", "Lima>Trujillo"]);
    assert_eq!([ink("Ica"), ink("Tacna")], [ink("Lima"), ink("Arequipa")]);
    assert_ne!(ink("Lima"), ink("Arequipa"));
    assert_eq!(["Arequipa", "Trujillo", "Ica"].map(|name| mark(&scene, name).share), [0.5, 1.0, 0.25]);
    let pixel = |name| scene.home(SIZE).pixel(mark(&scene, name).at);
    assert!(
        pixel("Trujillo")[0] < pixel("Tacna")[0] && pixel("Trujillo")[1] < pixel("Tacna")[1],
        "north-west is top left"
    );
}

#[test]
fn closing_a_plant_shows_what_changed_and_who_goes_short() {
    let mut places = PERU;
    places[0].3 = 90;
    let mut draft = draft(&places);
    let baseline = answer(&draft);
    draft.set_closed(1, true);
    let scene = Scene::new(answer(&draft), Some(&baseline)).unwrap();
    assert_eq!(links(&scene, Sign::NewFlow), ["Lima>Cusco", "Lima>Tacna"]);
    assert_eq!(links(&scene, Sign::DroppedFlow), ["Arequipa>Cusco", "Arequipa>Tacna"]);
    assert_eq!(["Cusco", "Ica"].map(|name| mark(&scene, name).has_moved), [true, false]);
    assert_eq!(["Arequipa", "Tacna"].map(|name| mark(&scene, name).sign), [Sign::Closed, Sign::Short]);
    assert_eq!(scene.facts(5), ["Receives 10 of its demand of 20.", "Served by Lima.", "Lacks 10."]);
    assert_eq!(scene.facts(1), ["Ships 0 of its supply of 50.", "It is closed."]);
    assert_eq!(legend::entries(&scene).len(), 8);
}

#[test]
fn the_baseline_s_places_are_matched_by_name() {
    let baseline = answer(&draft(&PERU));
    let reordered = [PERU[1], PERU[0], PERU[5], PERU[4], PERU[2]];
    let scene = Scene::new(answer(&draft(&reordered)), Some(&baseline)).unwrap();
    assert!(links(&scene, Sign::NewFlow).is_empty() && scene.marks.iter().all(|mark| !mark.has_moved));
    assert_eq!(links(&scene, Sign::DroppedFlow), ["Lima>?"]);
    let earlier = Scene::new(baseline, None).unwrap();
    assert_eq!([0, 3].map(|place| scene.successor(&earlier, place)), [Some(1), None]);
}

#[test]
fn a_network_shows_depots_and_idle_sources_and_counts_places_with_no_coordinates() {
    let route = |from, to, cost| json!({"from": from, "to": to, "cost": cost});
    let file = json!({
        "places": [{"name": "A", "supply": 9, "x": 0, "y": 0}, {"name": "B", "supply": 9, "x": 0, "y": 5},
            {"name": "Hub", "x": 2, "y": 2}, {"name": "C", "demand": 2, "x": 4, "y": 0},
            {"name": "D", "demand": 2, "x": 300, "y": 0}, {"name": "E", "demand": 1}],
        "routes": [route("A", "Hub", 1), route("B", "Hub", 5), route("Hub", "C", 1), route("C", "D", 1), route("C", "E", 1)],
    });
    let scene = Scene::new(answer(&read(&file)), None).unwrap();
    assert_eq!(["B", "Hub"].map(|name| mark(&scene, name).sign), [Sign::Idle, Sign::Depot]);
    assert_eq!(mark(&scene, "D").ink, mark(&scene, "Hub").ink);
    assert_eq!(scene.bounds.span(0), 300.0, "a plane does not wrap");
    let svg = svg::document(&scene, &scene.home(SIZE), Some(&outlines()), "");
    assert!(svg.contains("1 place has no coordinates"));
    assert!(!svg.contains("Natural Earth") && !svg.contains(Ink::Outline.colour(Theme::Light)));
}

#[test]
fn the_180th_meridian_is_crossed_the_short_way() {
    let fiji = [("Suva", 178.44, -18.14, 5), ("Lakeba", -178.8, -18.2, -5)];
    let pacific = [("Tokyo", 139.7, 35.7, 5), ("Anchorage", -149.9, 61.2, -5)];
    for (places, span) in [(fiji, 2.76), (pacific, 70.4)] {
        let scene = scene(&places);
        assert!((scene.bounds.span(0) - span).abs() < 1e-9);
        let [[from, to]] = lines(&paint(&scene, &scene.home(SIZE), None, None, Detail::Full))[..] else { panic!() };
        assert!(from[0] < to[0], "the goods go east");

        // With Greenwich in the middle, the flow leaves by the right and comes back by the left.
        let camera = Camera { space: Space::Globe, centre: [0.0; 2], scale: SIZE[0] / 360.0 };
        let pieces = lines(&paint(&scene, &Viewport { camera, size: SIZE }, None, None, Detail::Full));
        assert!(pieces.len() == 2 && pieces.iter().all(|[from, to]| (0.0..100.0).contains(&(to[0] - from[0]))));
    }
}

#[test]
fn outlines_put_land_and_sea_where_they_are_and_never_jump() {
    let (outlines, scene) = (outlines(), scene(&PERU));
    let land = [[-72.0, -13.5], [178.0, -17.8], [179.5, 67.0], [-178.0, 67.0], [20.0, -80.0], [-170.0, -87.0]];
    let sea = [[-78.0, -12.5], [-179.0, 60.0], [0.0, -17.0], [-20.0, 68.5], [51.0, 42.0]];
    for (points, expected) in [(&land[..], true), (&sea[..], false)] {
        for (&point, scale) in points.iter().flat_map(|point| [(point, 8.0), (point, 400.0)]) {
            let camera = Camera { space: Space::Globe, centre: project(Space::Globe, point), scale };
            let picture = paint(&scene, &Viewport { camera, size: SIZE }, Some(&outlines), None, Detail::Full);
            let has_land = picture.layers.get(1).is_some_and(|layer| layer.style.fill == Some(Ink::Paper));
            assert_eq!(has_land && is_land(&picture, [400.0, 250.0]), expected, "{point:?} at {scale}");
        }
    }
    let world = Viewport { camera: Camera { space: Space::Globe, centre: [0.0; 2], scale: 2.0 }, size: [720.0, 360.0] };
    for trace in outlines.land.iter().chain(&outlines.borders).flat_map(|outline| outline.traces(&world)) {
        let mut on_screen = trace.windows(2).filter_map(|pair| world.frame(0.0).clip([pair[0], pair[1]]));
        assert!(on_screen.all(|[from, to]| distance(from, to) < 80.0));
    }
}

#[test]
fn another_file_is_not_taken_for_outlines() {
    let file = include_bytes!("../../../public/outlines.bin");
    assert!([&b"<!doctype html>"[..], b"", &file[..5_000]].into_iter().all(|file| Outlines::read(file).is_none()));
}

#[test]
fn any_places_fit_are_found_by_a_tap_and_have_names_that_do_not_overlap() {
    let spot = (-180.0..=180.0, -90.0..=90.0, prop::sample::select(vec![0.0, 1e-4, 3.0, 360.0]));
    let offsets = prop::collection::vec((-0.5..0.5, -0.5..0.5), 2..30);
    check_seeded(60, (spot, offsets), |((x, y, spread), offsets): ((f64, f64, f64), Vec<(f64, f64)>)| {
        let names: Vec<String> = (0..offsets.len()).map(|index| format!("Place {index}")).collect();
        let place = |(index, (dx, dy)): (usize, &(f64, f64))| {
            let [east, north] = [(x + dx * spread + 540.0) % 360.0 - 180.0, (y + dy * spread).clamp(-90.0, 90.0)];
            (
                names[index].as_str(),
                (east * 1e6).round() / 1e6,
                (north * 1e6).round() / 1e6,
                if index == 0 { 99 } else { -1 },
            )
        };
        let scene = scene(&offsets.iter().enumerate().map(place).collect::<Vec<_>>());
        let viewport = scene.home(SIZE);
        for mark in &scene.marks {
            let pixel = viewport.pixel(mark.at);
            assert!(pixel[0].is_finite() && viewport.frame(-30.0).outcode(pixel) == 0);
            let tap = |chosen: &usize| place_at(&scene, &viewport, pixel, Some(*chosen));
            let taps = std::iter::successors(place_at(&scene, &viewport, pixel, None), tap);
            let source = &scene.marks.iter().find(|mark| mark.place == 0).unwrap();
            let is_under_source = distance(pixel, viewport.pixel(source.at)) <= 10.0 && spread > 0.0;
            assert!(is_under_source || taps.take(30).any(|place| place == mark.place));
        }
        let area = |label: &picture::Label| {
            let before =
                label.width * ["start", "middle", "end"].iter().position(|&a| a == label.anchor).unwrap() as f64 / 2.0;
            let [left, base] = [label.at[0] - before, label.at[1]];
            Bounds { low: [left, base - 10.0], high: [left + label.width, base + 2.0] }
        };
        let areas: Vec<Bounds> = paint(&scene, &viewport, None, None, Detail::Screen).labels.iter().map(area).collect();
        assert!(!areas.is_empty());
        for (index, a) in areas.iter().enumerate() {
            assert!(areas[..index].iter().all(|b| a.outcode(b.low) & a.outcode(b.high) != 0));
        }
    });
}

#[test]
fn zooming_keeps_the_point_under_the_pointer_and_has_limits() {
    let scene = scene(&PERU);
    let (home, cusco) = (scene.home(SIZE), mark(&scene, "Cusco"));
    let pixel = home.pixel(cusco.at);
    let near = Viewport { camera: home.moved(&home, [pixel; 2], 3.0), size: SIZE };
    assert!(distance(near.pixel(cusco.at), pixel) < 1e-6 && near.camera.scale == 3.0 * home.camera.scale);
    assert_eq!(place_at(&scene, &near, [pixel[0] + 12.0, pixel[1]], None), Some(cusco.place));
    assert_eq!(place_at(&scene, &near, [pixel[0] + 60.0, pixel[1]], None), None);
    assert_eq!(home.moved(&home, [pixel; 2], 1e-9).scale, SIZE[0] / 360.0);
}

#[test]
fn a_crowd_s_flows_are_thinned_on_screen_and_whole_in_the_file() {
    let names: Vec<String> = (0..3_000).map(|index| format!("C{index}")).collect();
    let customers = (0..).zip(&names).map(|(i, name)| (name.as_str(), f64::from(i % 60), f64::from(i / 60), -1));
    let places: Vec<Place> = [("Plant", 30.5, 25.5, 3_000)].into_iter().chain(customers).collect();
    let scene = Scene::new(answer(&read(&file(&places, ["x", "y"]))), None).unwrap();
    let count = |detail| lines(&paint(&scene, &scene.home([300.0, 250.0]), None, None, detail)).len();
    assert!((500..1_500).contains(&count(Detail::Screen)));
    assert_eq!(count(Detail::Full), 3_000);
}

#[test]
#[cfg(feature = "workbook")]
fn the_svg_is_well_formed_with_names_as_text_and_the_credit() {
    let mut places = PERU;
    places[0].0 = "<b>A&\"B\u{1}</text>";
    let scene = scene(&places);
    let svg = svg::document(&scene, &scene.home([340.0, 400.0]), Some(&outlines()), "</title><script>");
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert!(!svg.contains("<script") && !svg.contains("<b>"));
    assert!(
        ["&lt;b&gt;A&amp;&quot;B &lt;/text&gt;", "Natural Earth", "crow flies"].iter().all(|text| svg.contains(text))
    );
}
