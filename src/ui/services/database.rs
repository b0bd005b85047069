//! The browser's IndexedDB, as files under ids. The browser moves their bytes itself, off the page's thread.

use js_sys::{Array, JSON, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::storage::StorageFault;

const NAME: &str = "flete";
const VERSION: u32 = 1;
const STORE: &str = "records";

#[wasm_bindgen]
extern "C" {
    type Database;
    type Transaction;
    type Store;
    type Request;

    #[wasm_bindgen(js_namespace = indexedDB, js_name = open, catch)]
    fn open_database(name: &str, version: u32) -> Result<Request, JsValue>;

    #[wasm_bindgen(method, getter)]
    fn result(this: &Request) -> JsValue;

    #[wasm_bindgen(method, js_name = createObjectStore, catch)]
    fn create_store(this: &Database, name: &str) -> Result<Store, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn transaction(this: &Database, store: &str, mode: &str, options: &JsValue) -> Result<Transaction, JsValue>;

    #[wasm_bindgen(method)]
    fn close(this: &Database);

    #[wasm_bindgen(method, js_name = objectStore, catch)]
    fn store(this: &Transaction, name: &str) -> Result<Store, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn put(this: &Store, file: &Blob, id: &str) -> Result<Request, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn get(this: &Store, id: &str) -> Result<Request, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn delete(this: &Store, id: &str) -> Result<Request, JsValue>;

    #[wasm_bindgen(method, js_name = getAllKeys, catch)]
    fn ids(this: &Store) -> Result<Request, JsValue>;
}

/// Waits for the first of two events, and gives the target's error after the second.
async fn outcome(target: &JsValue, success: &str, failure: &str) -> Result<(), JsValue> {
    let event = Promise::new(&mut |resolve, reject| {
        let _ = Reflect::set(target, &success.into(), &resolve).and(Reflect::set(target, &failure.into(), &reject));
    });
    JsFuture::from(event).await.map(drop).map_err(|_| Reflect::get(target, &"error".into()).unwrap_or_default())
}

type Action<'a> = &'a dyn Fn(&Store) -> Result<Request, JsValue>;

/// Gives the action's result once it is on the disk. Each has a connection of its own, as Safari drops idle ones.
async fn transact(mode: &str, action: Action<'_>) -> Result<JsValue, JsValue> {
    let opening = open_database(NAME, VERSION)?;
    let own: Request = opening.clone().unchecked_into();
    let upgrade = Closure::<dyn Fn()>::new(move || drop(own.result().unchecked_into::<Database>().create_store(STORE)));
    Reflect::set(&opening, &"onupgradeneeded".into(), upgrade.as_ref())?;
    outcome(&opening, "onsuccess", "onerror").await?;
    let database: Database = opening.result().unchecked_into();
    let transaction = database.transaction(STORE, mode, &JSON::parse(r#"{"durability": "strict"}"#)?);
    // The connection lasts until its transaction ends.
    database.close();
    let transaction = transaction?;
    let request = action(&transaction.store(STORE)?)?;
    outcome(&transaction, "oncomplete", "onabort").await?;
    Ok(request.result())
}

fn fault(error: JsValue) -> StorageFault {
    match Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string()).as_deref() {
        Some("QuotaExceededError") => StorageFault::Full,
        None | Some("AbortError" | "DataError") => StorageFault::Interrupted,
        _ => StorageFault::DatabaseBlocked,
    }
}

/// All of the file is stored, or none of it.
pub(crate) async fn put(id: &str, file: &Blob) -> Result<(), StorageFault> {
    transact("readwrite", &|store| store.put(file, id)).await.map(drop).map_err(fault)
}

pub(crate) async fn get(id: &str) -> Result<Option<Blob>, StorageFault> {
    transact("readonly", &|store| store.get(id)).await.map(|file| file.dyn_into().ok()).map_err(fault)
}

/// A file that stays is tried again by the next sweep.
pub(crate) async fn delete(id: &str) {
    let _ = transact("readwrite", &|store| store.delete(id)).await;
}

pub(crate) async fn ids() -> Vec<String> {
    let ids = transact("readonly", &Store::ids).await.map_or_else(|_| Array::new(), JsCast::unchecked_into);
    ids.iter().filter_map(|id| id.as_string()).collect()
}
