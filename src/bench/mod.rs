//! Entry points for the engine's benchmark and its tests in wasm.
