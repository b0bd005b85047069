//! The browser's facilities, each behind a small handle or a few functions. Nothing here knows of the app.

pub(crate) mod database;
pub(crate) mod dialog;
pub(crate) mod notices;
pub(crate) mod persistence;
pub(crate) mod storage;
pub(crate) mod tasks;
pub(crate) mod transfer;
