# shellcheck shell=bash
# The release's page is split into a main file and parts that load on first use. The splitter runs between cargo and
# wasm-bindgen, where trunk has no step, so the page is built here and trunk builds the rest.

# build_page FOLDER
build_page() {
  local folder=$1 loader
  # The splitter follows the linker's relocations to find what only a part uses.
  cargo rustc --locked --target "$WASM_TARGET" --profile page --bin page --no-default-features --features split \
    -- -C link-arg=--emit-relocs
  wasm-split-cli --out-name page "${CARGO_TARGET_DIR:-target}/$WASM_TARGET/page/page.wasm" "$folder"
  # Streaming fails on a host that does not know wasm's media type, and the parts are too small to gain from it.
  loader=$(sed 's/instantiateStreaming(src/instantiate(await (await src).arrayBuffer()/g' "$folder/__wasm_split.js")
  printf '%s\n' "$loader" >"$folder/__wasm_split.js"
  wasm-bindgen --target web --no-typescript --keep-lld-exports --out-dir "$folder" "$folder/page.wasm"
  rm "$folder/page.wasm"
}

# shrink_page FOLDER
shrink_page() {
  local wasm
  # Functions compress best when they are kept whole and like ones lie together.
  for wasm in "$1"/*.wasm; do
    wasm-opt -Oz --enable-bulk-memory --enable-sign-ext --enable-nontrapping-float-to-int --enable-simd \
      --one-caller-inline-max-function-size=0 --skip-pass=merge-similar-functions --reorder-functions-by-name \
      --strip-producers --strip-target-features \
      "$wasm" -o "$wasm"
  done
}

# write_release_index FOLDER: writes target/index.html, with the page's files in place of trunk's line for it, and one
# style sheet in place of many, which is smaller. Beside a Cargo.toml, trunk would build a page even without that line.
write_release_index() {
  local tags="<link data-trunk rel=css href=style.css>"
  tags+="<template id=page-files data-script=./$1/page.js data-wasm=./$1/page_bg.wasm></template>"
  tags+="<link rel=modulepreload href=./$1/page.js><link rel=modulepreload href=./$1/__wasm_split.js>"
  tags+="<link rel=preload as=fetch crossorigin href=./$1/page_bg.wasm>"
  mkdir -p target
  sed -n 's/.*rel="css" href="\([^"]*\)".*/\1/p' index.html | xargs cat >target/style.css
  sed -E -e '/rel="css"/d' -e '/data-trunk/s#(href|src)="#&../#' -e "s|.*data-bin=\"page\".*|$tags|" index.html >target/index.html
}
