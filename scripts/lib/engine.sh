# shellcheck shell=bash
# Builds the engine's wasm for its benchmark and its tests. Source it after tools.sh.

ENGINE_SITE=${CARGO_TARGET_DIR:-$FLETE_ROOT/target}/engine

# build_engine NAME [CARGO OPTION...]: leaves NAME.js and its wasm in $ENGINE_SITE, optimised as the page's worker is.
build_engine() {
  local build=$ENGINE_SITE/cargo-$1 wasm=$ENGINE_SITE/$1_bg.wasm
  cargo build --quiet --locked --profile worker --target "$WASM_TARGET" --target-dir "$build" \
    --no-default-features --features bench --bin bench "${@:2}"
  [ ! "$wasm" -nt "$build/$WASM_TARGET/worker/bench.wasm" ] || return 0
  echo '{"type": "module"}' >"$ENGINE_SITE/package.json"
  wasm-bindgen --target web --no-typescript --out-dir "$ENGINE_SITE" --out-name "$1" "$build/$WASM_TARGET/worker/bench.wasm"
  wasm-opt -O3 --enable-bulk-memory --enable-sign-ext --enable-nontrapping-float-to-int --enable-simd "$wasm" -o "$wasm"
}
