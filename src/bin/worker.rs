//! The worker for all long work but workbooks.

fn main() {
    #[cfg(target_arch = "wasm32")]
    flete::worker::serve();
}
