//! Jobs that read the user's files: as a problem, and as cells to look at.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::{Host, Job};
use crate::formats::overview::{Book, Patch};
use crate::formats::range::Range;
use crate::formats::{self, File, Preview, ReadOptions};
use crate::problem::Draft;

/// The name and the length of each file. Their bytes come with the job, end to end.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Contents(pub(crate) Vec<(String, usize)>);

#[derive(Serialize, Deserialize)]
pub(crate) struct ReadFile(pub(crate) Contents, pub(crate) ReadOptions);

/// Gives some cells. The worker keeps the sheets from its first such job, so it must end before it serves other files.
#[derive(Serialize, Deserialize)]
pub(crate) struct ViewCells(pub(crate) Contents, pub(crate) Range);

thread_local! {
    static BOOK: RefCell<Option<Book>> = const { RefCell::new(None) };
}

impl Contents {
    fn files<'f>(&'f self, mut bytes: &'f [u8]) -> Vec<File<'f>> {
        let mut files = Vec::new();
        for (name, length) in &self.0 {
            let (own, rest) = bytes.split_at(bytes.len().min(*length));
            files.push(File { name, bytes: own });
            bytes = rest;
        }
        files
    }
}

impl Job for ReadFile {
    type Answer = Preview;
    const NAME: &'static str = "read";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        formats::preview_files(&self.0.files(&host.file()), &self.1)
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.reading.works.iter_mut().map(|work| &mut work.draft).collect()
    }
}

impl Job for ViewCells {
    type Answer = Patch;
    const NAME: &'static str = "view-cells";

    fn run(self, host: &mut dyn Host) -> Patch {
        let Self(contents, range) = self;
        let open = || Book::open(&contents.files(&host.file())).unwrap_or_default();
        BOOK.with_borrow_mut(|book| book.get_or_insert_with(open).patch(range))
    }
}
