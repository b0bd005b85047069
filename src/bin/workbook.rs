//! The worker that reads and writes workbooks. It is large, so the page fetches it on first use.

fn main() {
    #[cfg(target_arch = "wasm32")]
    flete::worker::serve_files();
}
