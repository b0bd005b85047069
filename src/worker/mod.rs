//! A worker's side of the conversation with the page.

pub(crate) mod matrices;
pub(crate) mod message;
mod warming;

use js_sys::{Array, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent, Performance};

use crate::jobs::{self, Host, Job, Progress};
use crate::wording::Lang;
use message::{BUILD, Message};

/// Milliseconds between two reports of progress.
const REPORT_INTERVAL: f64 = 100.0;

type Handler = (&'static str, fn(Message) -> Option<Message>);

/// Every job that the page asks for.
const HANDLERS: &[Handler] = &[
    handler::<jobs::FindOptimum>(),
    handler::<jobs::FindPlan>(),
    handler::<jobs::FindRange>(),
    handler::<jobs::FindFlows>(),
    handler::<jobs::WriteReport>(),
    handler::<jobs::FindRouteRange>(),
    handler::<jobs::SolveScenario>(),
    handler::<jobs::PriceSupply>(),
    handler::<jobs::RankSources>(),
    handler::<jobs::Generate>(),
    handler::<jobs::ReadFile>(),
    handler::<jobs::ViewCells>(),
    handler::<jobs::Paste>(),
    handler::<jobs::CopyCells>(),
    handler::<jobs::Export>(),
    handler::<jobs::WriteRecord>(),
    handler::<jobs::ReadRecord>(),
    handler::<jobs::ExportRecord>(),
    handler::<jobs::WorkOut>(),
    handler::<jobs::Tabulate>(),
    handler::<jobs::TryRule>(),
    handler::<jobs::RunStudy>(),
    handler::<jobs::FindLoss>(),
    handler::<jobs::MakeExercise>(),
    handler::<jobs::MakeClassSet>(),
];

/// Milliseconds, in a worker or in the page.
pub(crate) fn now() -> f64 {
    thread_local! {
        static CLOCK: Option<Performance> = Reflect::get(&js_sys::global(), &"performance".into()).ok().map(JsCast::unchecked_into);
    }
    CLOCK.with(|clock| clock.as_ref().map_or(0.0, Performance::now))
}

/// Makes a panic's trap carry its message, which `public/boot.js` shows for the page, and the page for a worker.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_val(js_sys::WebAssembly::RuntimeError::new(&panic.to_string()).into())
    }));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: Message) {
    let (data, moved) = message.pack();
    // A refusal can only mean too little memory; the throw reaches the page as this worker's failure.
    scope().post_message_with_transfer(&data, &moved).unwrap_throw();
}

/// Answers the page's jobs from now on.
pub fn serve() {
    report_panics();
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let request = Message::unpack(&event.data());
        warming::stop();
        if request.topic == message::WARM_UP {
            return warming::start();
        }
        let handler = HANDLERS.iter().find(|(name, _)| *name == request.topic && request.build == BUILD);
        Lang::from_tag(&request.language).unwrap_or_default().activate();
        post(handler.and_then(|(_, answer)| answer(request)).unwrap_or_else(|| Message::about(message::OUTDATED)));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

const fn handler<J: Job>() -> Handler {
    (J::NAME, |request| {
        let mut host = WorkerHost { file: request.file.clone(), attachment: None, last_report: now() };
        let mut answer = request.open(J::drafts)?.run(&mut host);
        Some(Message { file: host.attachment, ..Message::carrying(message::ANSWER, &mut answer, J::answer_drafts) })
    })
}

struct WorkerHost {
    file: Option<Blob>,
    attachment: Option<Blob>,
    last_report: f64,
}

impl Host for WorkerHost {
    fn report(&mut self, mut progress: Progress) {
        if now() - self.last_report >= REPORT_INTERVAL {
            self.last_report = now();
            post(Message::carrying(message::PROGRESS, &mut progress, |_| Vec::new()));
        }
    }

    fn file(&mut self) -> Vec<u8> {
        let read =
            |file: Blob| FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(&file)).unwrap_throw();
        self.file.take().map(|file| Uint8Array::new(&read(file)).to_vec()).unwrap_or_default()
    }

    fn attach(&mut self, bytes: &[u8]) {
        let parts: Array = self.attachment.iter().collect();
        parts.push(&Uint8Array::from(bytes));
        self.attachment = Some(Blob::new_with_u8_array_sequence(&parts).unwrap_throw());
    }

    fn clock(&self) -> fn() -> f64 {
        now
    }
}
