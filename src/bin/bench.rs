//! Holds the library's `bench` exports, for `scripts/bench-engine` and `scripts/test-wasm`.

// Naming the crate links it.
extern crate flete as _;

fn main() {}
