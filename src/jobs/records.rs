//! Jobs that write and read the record of a large problem, which a [`Stub`] names.

use crc::{CRC_64_XZ, Crc};
use serde::{Deserialize, Serialize};

use super::{Host, Job};
use crate::formats::json::{self, Stub};
use crate::problem::Draft;
use crate::setup::Work;
use crate::wording::t;

static CHECKSUM: Crc<u64> = Crc::<u64>::new(&CRC_64_XZ);
/// A file leaves in pieces of about this many bytes, so that it is never in wasm's memory whole.
const PIECE_BYTES: usize = 1 << 20;

/// Attaches the draft's record.
#[derive(Serialize, Deserialize)]
pub(crate) struct WriteRecord(pub(crate) Draft);

/// Makes the work again from its stub, and from the record that comes as the job's file.
#[derive(Serialize, Deserialize)]
pub(crate) struct ReadRecord(pub(crate) Stub);

/// Like [`ReadRecord`], but attaches the work's problem file.
#[derive(Serialize, Deserialize)]
pub(crate) struct ExportRecord(pub(crate) Stub);

/// Equal problems share a record, and a damaged one no longer matches its id.
fn id(checksum: u64, length: usize) -> String {
    format!("{checksum:016x}-{length}")
}

/// Attaches the problem file, and gives the id that it would have as a record.
fn attach(work: &Work, host: &mut dyn Host) -> String {
    let (mut digest, mut length, mut piece) = (CHECKSUM.digest(), 0, String::new());
    json::write_to(work, &mut |text| {
        digest.update(text.as_bytes());
        length += text.len();
        piece += text;
        if piece.len() >= PIECE_BYTES {
            host.attach(piece.as_bytes());
            piece.clear();
        }
    });
    host.attach(piece.as_bytes());
    id(digest.finalize(), length)
}

fn read(stub: Stub, bytes: Vec<u8>) -> Result<Work, String> {
    let text = str::from_utf8(&bytes).ok().filter(|_| id(CHECKSUM.checksum(&bytes), bytes.len()) == stub.record);
    let whole = |mut work: Work| {
        work.draft.name = stub.name;
        Ok(Work::with_view(work.draft, stub.view)?)
    };
    json::read_one(text.ok_or_else(|| t!(record_damaged))?).and_then(whole).map_err(|fault| fault.to_string())
}

impl Job for WriteRecord {
    /// The record's id, or `None` if the draft has mistakes that no file can hold.
    type Answer = Option<String>;
    const NAME: &'static str = "write-record";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        let mut work = Work::new(self.0);
        work.draft.name.clear();
        // A record that cannot be read must not take the place of one that can.
        let scenarios = work.draft.scenarios.iter().map(|scenario| &*scenario.draft);
        let is_sound = scenarios.chain([&work.draft]).all(|draft| draft.problem().is_ok());
        let is_readable = is_sound || json::read_one(&json::write(&work)).is_ok();
        is_readable.then(|| attach(&work, host))
    }

    fn drafts(&mut self) -> Vec<&mut Draft> {
        vec![&mut self.0]
    }
}

impl Job for ReadRecord {
    type Answer = Result<Work, String>;
    const NAME: &'static str = "read-record";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        read(self.0, host.file())
    }

    fn answer_drafts(answer: &mut Self::Answer) -> Vec<&mut Draft> {
        answer.iter_mut().map(|work| &mut work.draft).collect()
    }
}

impl Job for ExportRecord {
    type Answer = Result<(), String>;
    const NAME: &'static str = "export-record";

    fn run(self, host: &mut dyn Host) -> Self::Answer {
        read(self.0, host.file()).map(|work| drop(attach(&work, host)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::json::JsonFault;
    use crate::jobs::Direct;
    use crate::problem::{Cell, Spot};
    use crate::samples::{Family, Recipe};

    const STUB: &str = include_str!("../../tests/fixtures/v2/stub.json");
    const RECORD: &str = include_str!("../../tests/fixtures/v2/record.json");

    fn stored(work: &Work) -> (Stub, Vec<u8>) {
        let mut host = Direct::default();
        let stub = Stub::of(work, WriteRecord(work.draft.clone()).run(&mut host).unwrap());
        (Stub::read(&stub.write()).unwrap().unwrap(), host.file)
    }

    fn large() -> Work {
        Work::new(
            Recipe { rows: 500, columns: 600, family: Family::Distances, balanced: true, seed: 1 }.draft().unwrap(),
        )
    }

    #[test]
    fn the_stored_sample_opens_whole() {
        let stub = Stub::read(STUB).unwrap().unwrap();
        let work = read(stub.clone(), RECORD.into()).unwrap();
        assert_eq!((work.draft.name.as_str(), work.setup.method.id(), work.step), ("Año \"1\"", "vogel", Some(2)));
        assert_eq!(work.draft.text(Spot::Cost(Cell::new(1, 0))), "1/3");
        assert_eq!(Stub::of(&work, stub.record).write(), STUB.trim_end());
    }

    #[test]
    fn every_kind_of_work_comes_back_as_its_own_file() {
        let files = [
            include_str!("../../tests/fixtures/v1/work.json"),
            include_str!("../../tests/fixtures/v2/limits.json"),
            include_str!("../../tests/fixtures/v2/assignment.json"),
            include_str!("../../tests/fixtures/v2/network.json"),
        ];
        for work in files.map(|file| json::read_one(file).unwrap()).into_iter().chain([large()]) {
            let (stub, file) = stored(&work);
            let mut host = Direct { file };
            ExportRecord(stub).run(&mut host).unwrap();
            assert!(host.file == json::write(&work).as_bytes(), "{}", work.draft.name);
        }
    }

    #[test]
    fn a_record_follows_the_problem_and_not_its_name_or_view() {
        let mut work = json::read_one(RECORD).unwrap();
        let record = stored(&work).0.record;
        (work.draft.name, work.step) = ("Other".to_owned(), Some(1));
        assert_eq!(stored(&work).0.record, record);
        work.draft.set_text(Spot::Cost(Cell::new(0, 0)), "5".to_owned());
        assert_ne!(stored(&work).0.record, record);
    }

    #[test]
    fn a_changed_record_and_a_newer_stub_are_refused() {
        let stub = Stub::read(STUB).unwrap().unwrap();
        assert_eq!(read(stub, RECORD.replace("2.5", "2.6").into()).unwrap_err(), t!(record_damaged));
        assert_eq!(Stub::read(&STUB.replacen('1', "2", 1)), Some(Err(JsonFault::NewerVersion("2".into()))));
        assert_eq!(Stub::read(RECORD), None);
    }

    #[test]
    fn a_draft_that_would_not_open_again_is_not_written() {
        let mut draft = large().draft;
        (0..200 * 600).for_each(|at| draft.set_text(Spot::Cost(Cell::new(at / 600, at % 600)), "?".to_owned()));
        assert_eq!(WriteRecord(draft).run(&mut Direct::default()), None);
    }
}
