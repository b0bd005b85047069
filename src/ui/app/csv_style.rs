//! Whether CSV files get commas or semicolons: as the user chose, or else as their locale writes numbers.

use std::cell::Cell;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::formats::export::CsvStyle;
use crate::ui::kit::widgets::{checkbox, live};
use crate::ui::services::storage;
use crate::wording::t;

const KEY: &str = "flete.csv";

thread_local! {
    /// The choice, for a browser that will not store it.
    static UNSTORED: Cell<Option<bool>> = const { Cell::new(None) };
}

#[wasm_bindgen]
extern "C" {
    type Figure;

    #[wasm_bindgen(method, catch, js_name = toLocaleString)]
    fn in_locale(this: &Figure, locale: Option<String>) -> Result<String, JsValue>;
}

/// A spreadsheet expects semicolons wherever the comma marks decimals.
fn has_decimal_comma() -> bool {
    let half: Figure = JsValue::from(0.5).unchecked_into();
    half.in_locale(window().navigator().language()).is_ok_and(|text| text.contains(','))
}

pub(crate) fn current() -> CsvStyle {
    let chosen = UNSTORED.get().or_else(|| storage::get(KEY).map(|style| style == "semicolon"));
    if chosen.unwrap_or_else(has_decimal_comma) { CsvStyle::Semicolon } else { CsvStyle::Comma }
}

pub(crate) fn choice() -> AnyView {
    let is_on = RwSignal::new(current() == CsvStyle::Semicolon);
    let choose = move |on| {
        UNSTORED.set(storage::set(KEY, if on { "semicolon" } else { "comma" }).err().map(|_| on));
        is_on.set(on);
    };
    live(move || checkbox(t!(csv_semicolons), is_on.get(), choose))
}
