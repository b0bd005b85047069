//! The whole library as a problem set, which importing brings back.

use js_sys::Array;
use leptos::task::spawn_local;
use web_sys::Blob;

use super::large::records::{self, Failure};
use super::{App, cards, library};
use crate::formats::{MAX_INPUT_BYTES, json};
use crate::ui::kit::widgets::{all, text};
use crate::ui::services::notices::{Tone, Topic};
use crate::ui::services::storage::Stored;
use crate::ui::services::transfer;
use crate::wording::t;

/// What the brackets and commas of a set add for each problem, at most.
const PUNCTUATION_BYTES: f64 = 8.0;

pub(crate) fn download(app: App) {
    spawn_local(async move {
        app.notices.dismiss(Topic::Record);
        let (mut files, mut warnings) = (Vec::new(), Vec::new());
        for entry in library::entries() {
            match entry.stored {
                Ok(Stored::Whole(work)) => files.extend(transfer::blob(&json::write(&work))),
                Ok(Stored::Large(stub)) => {
                    let name = cards::name_or_untitled(&stub.name);
                    match records::export(app, &stub).await {
                        Ok(file) => {
                            warnings.extend((!opens_again(file.size())).then(|| t!(backup_too_big, name = name)));
                            files.push(file);
                        }
                        Err(Failure::Stopped) => return,
                        Err(failure) => warnings.push(t!(backup_lacks, name = name, reason = failure.reason())),
                    }
                }
                Err(_) => {}
            }
        }
        let sets = sets(files);
        for (number, set) in (1..).zip(&sets) {
            let title = if sets.len() == 1 { t!(library_file) } else { format!("{} {number}", t!(library_file)) };
            transfer::download(joined(set), &title, "json");
        }
        warnings.extend((sets.len() > 1).then(|| t!(backup_in_parts, count = sets.len())));
        if !warnings.is_empty() {
            app.notices.show(Topic::Record, Tone::Warning, move || all![text(warnings.join(" "))]);
        }
    });
}

fn opens_again(bytes: f64) -> bool {
    bytes + PUNCTUATION_BYTES <= MAX_INPUT_BYTES as f64
}

/// Parts the problem files into sets that are small enough to open.
fn sets(files: Vec<Blob>) -> Vec<Vec<Blob>> {
    let (mut sets, mut bytes) = (Vec::<Vec<Blob>>::new(), 0.0);
    for file in files {
        bytes += file.size() + PUNCTUATION_BYTES;
        match sets.last_mut().filter(|_| opens_again(bytes)) {
            Some(set) => set.push(file),
            None => {
                bytes = file.size();
                sets.push(vec![file]);
            }
        }
    }
    sets
}

fn joined(files: &[Blob]) -> Option<Blob> {
    let parts = Array::new();
    for file in files {
        parts.push(&if parts.length() == 0 { "[\n" } else { ",\n" }.into());
        parts.push(file);
    }
    parts.push(&"\n]\n".into());
    Blob::new_with_blob_sequence(&parts).ok()
}
