# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. Source it, then call the need_* functions.
# What is not a system package goes to $FLETE_CACHE, outside the checkout.

FLETE_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
FLETE_CACHE=${FLETE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/flete}
WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
SPLITTER_VERSION=0.2.4
BINARYEN_VERSION=132
OLDEST_BINARYEN=121
export PATH="$FLETE_CACHE/bin:$FLETE_CACHE/node_modules/.bin:$PATH"
mkdir -p "$FLETE_CACHE"

say() { printf '\033[1mflete:\033[0m %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

need_debian_packages() {
  has apt-get || fail "please install these, then run again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# need_command COMMAND PACKAGE...
need_command() { has "$1" || need_debian_packages "${@:2}"; }

has_wasm_std() { compgen -G "$("$1" --print target-libdir --target "$WASM_TARGET")/libstd-*.rlib" >/dev/null; }

# Debian ships the standard library's source, so it can be compiled for wasm where rustup cannot download it.
build_debian_wasm_std() {
  local crate libdir
  say "building the wasm standard library for Debian's Rust (about a minute)"
  crate=$(mktemp -d)
  libdir=$(/usr/bin/rustc --print target-libdir --target "$WASM_TARGET")
  mkdir "$crate/src"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$crate/Cargo.toml"
  (cd "$crate" && env -u CARGO_TARGET_DIR PATH=/usr/bin:/bin RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release -Zbuild-std=std,panic_abort --target "$WASM_TARGET")
  as_root rm -rf "$libdir"
  as_root mkdir -p "$libdir"
  as_root find "$crate/target/$WASM_TARGET/release/deps" \( -name 'lib*.rlib' -o -name 'lib*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$libdir" \;
  rm -rf "$crate"
  /usr/bin/rustc -V >"$FLETE_CACHE/debian-wasm-std"
}

use_debian_rust() {
  need_debian_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22
  if ! has_wasm_std /usr/bin/rustc || [ "$(cat "$FLETE_CACHE/debian-wasm-std" 2>/dev/null)" != "$(/usr/bin/rustc -V)" ]; then
    build_debian_wasm_std
  fi
  if has rustup; then
    rustup toolchain list | grep -q '^debian' || rustup toolchain link debian /usr
    export RUSTUP_TOOLCHAIN=debian
  fi
}

need_wasm_rust() {
  if has rustc && has_wasm_std rustc; then return; fi
  if has rustup && [ ! -e "$FLETE_CACHE/debian-wasm-std" ]; then
    say "adding Rust's $WASM_TARGET target"
    if timeout 120 rustup target add "$WASM_TARGET" 2>/dev/null; then return; fi
    say "rustup cannot add it, so Debian's Rust will build the page"
  fi
  has apt-get || fail "please install Rust from https://rustup.rs, with the $WASM_TARGET target"
  use_debian_rust
}

need_node() { has npm || need_debian_packages nodejs npm; }

need_build_tools() {
  local bindgen_version binaryen_version
  need_command cc build-essential
  need_command git git
  need_node
  need_wasm_rust
  if ! has trunk; then
    say "installing trunk $TRUNK_VERSION in $FLETE_CACHE (about five minutes, once)"
    cargo install --quiet --root "$FLETE_CACHE" --locked "trunk@$TRUNK_VERSION" --debug --no-default-features --features rustls
  fi
  # The command and the crate must be the same version.
  bindgen_version=$(grep -A1 '^name = "wasm-bindgen"$' "$FLETE_ROOT/Cargo.lock" | sed -n 's/^version = "\(.*\)"/\1/p')
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen_version" ]; then
    say "installing wasm-bindgen $bindgen_version in $FLETE_CACHE (about two minutes, once)"
    cargo install --quiet --root "$FLETE_CACHE" --force "wasm-bindgen-cli@$bindgen_version" --bin wasm-bindgen
  fi
  if ! cargo install --list --root "$FLETE_CACHE" | grep "^wasm_split_cli_support v$SPLITTER_VERSION:" >/dev/null; then
    say "installing wasm-split-cli $SPLITTER_VERSION in $FLETE_CACHE (about a minute, once)"
    cargo install --quiet --root "$FLETE_CACHE" --locked "wasm_split_cli_support@$SPLITTER_VERSION" --debug --features build-binary
  fi
  # A native wasm-opt is much faster than npm's, which runs anywhere.
  binaryen_version=$(wasm-opt --version 2>/dev/null | cut -d' ' -f3) || true
  if [ "${binaryen_version:-0}" -lt "$OLDEST_BINARYEN" ]; then
    say "installing binaryen $BINARYEN_VERSION (wasm-opt) in $FLETE_CACHE"
    npm install --silent --prefix "$FLETE_CACHE" "binaryen@$BINARYEN_VERSION"
  fi
}

need_node_packages() {
  local folder=$FLETE_ROOT/tests/browser
  need_node
  if [ ! "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ]; then
    say "installing the browser tests' Node packages in tests/browser"
    npm ci --silent --prefix "$folder"
  fi
}

need_browser_tools() {
  need_node_packages
  [ -n "${CHROMIUM:-}" ] || has google-chrome || need_command chromium chromium fonts-liberation
}

need_firefox() { [ -n "${FIREFOX:-}" ] || has firefox || need_command firefox-esr firefox-esr; }

# need_python_packages NAME REQUIREMENT...: in the virtual environment $FLETE_CACHE/NAME.
need_python_packages() {
  local folder=$FLETE_CACHE/$1
  [ "$(cat "$folder/installed" 2>/dev/null)" != "${*:2}" ] || return 0
  python3 -c 'import ensurepip' 2>/dev/null || need_debian_packages python3-venv
  say "installing ${*:2} in $folder"
  python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
  echo "${*:2}" >"$folder/installed"
}
