//! Asks the browser not to clear the site's storage by itself, as Safari does after seven days without a visit.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

// Plain-http pages have no `navigator.storage`, so these throw there.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["navigator", "storage"], catch)]
    fn persist() -> Result<Promise, JsValue>;

    #[wasm_bindgen(js_namespace = ["navigator", "storage"], catch)]
    fn persisted() -> Result<Promise, JsValue>;
}

async fn is_yes(answer: Result<Promise, JsValue>) -> bool {
    let Ok(answer) = answer else { return false };
    JsFuture::from(answer).await.is_ok_and(|answer| answer.is_truthy())
}

/// Says whether it is granted. Firefox puts the question to the user, who may never answer.
pub(crate) async fn request() -> bool {
    is_yes(persist()).await
}

pub(crate) async fn is_granted() -> bool {
    is_yes(persisted()).await
}
