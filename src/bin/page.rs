//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    {
        flete::worker::report_panics();
        flete::ui::mount();
    }
}
