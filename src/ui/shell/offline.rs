//! The footer's word on the offline copy. `public/boot.js` names its state on the root, and the styles show that line.

use leptos::prelude::AnyView;

use crate::ui::kit::widgets::{all, group, paragraph};
use crate::wording::t;

pub(super) fn view() -> AnyView {
    group(
        "offline-copy",
        all![
            paragraph("storing", t!(offline_storing)),
            paragraph("ready", t!(offline_ready)),
            paragraph("outdated", t!(offline_outdated)),
            paragraph("missing", t!(offline_missing)),
        ],
    )
}
