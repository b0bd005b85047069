# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. Source it, then call the need_* functions.
# What is not a system package goes to $FLETE_CACHE, outside the checkout.
# Every script keeps to what macOS has too: bash 3.2 and the BSD commands.

FLETE_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
FLETE_CACHE=${FLETE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/flete}
WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
SPLITTER_VERSION=0.2.4
BINARYEN_VERSION=132
OLDEST_BINARYEN=121
export PATH="$FLETE_CACHE/bin:$FLETE_CACHE/node_modules/.bin:$PATH"
mkdir -p "$FLETE_CACHE/bin"
# shellcheck source=scripts/lib/prebuilt.sh
source "$FLETE_ROOT/scripts/lib/prebuilt.sh"

say() { printf '\033[1mflete:\033[0m %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
# Debian itself: Ubuntu has apt too, but not its packages of Rust and of the browsers.
is_debian() { grep -qsx 'ID=debian' /etc/os-release; }

# with_progress WHAT COMMAND...: breaks a long silence with the time spent so far.
with_progress() {
  local clock status
  (
    seconds=0
    while sleep 1 && kill -0 $$; do
      seconds=$((seconds + 1))
      [ $((seconds % ${FLETE_PROGRESS_SECONDS:-30})) != 0 ] || say "still $1 ($((seconds / 60)) min $((seconds % 60)) s)" 2>&3
    done
  ) 3>&2 >/dev/null 2>&1 &
  clock=$!
  # A failure is not caught here, since that would turn off `set -e` inside the command. The clock stops with the script.
  "${@:2}"
  status=$?
  { kill "$clock" && wait "$clock"; } 2>/dev/null || true
  return "$status"
}

need_debian_packages() {
  has apt-get || fail "please install these, then run again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq || fail "apt could not read its lists of packages"
  with_progress "installing packages" \
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null ||
    fail "apt could not install ${missing[*]}: docs/hosting.md says what to install instead"
}

# need_command COMMAND PACKAGE...
need_command() { has "$1" || need_debian_packages "${@:2}"; }

has_wasm_std() {
  local found=("$("$1" --print target-libdir --target "$WASM_TARGET")"/libstd-*.rlib)
  [ -e "${found[0]}" ]
}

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
    with_progress "building the standard library" build_debian_wasm_std
  fi
  if has rustup; then
    rustup toolchain list | grep -q '^debian' || rustup toolchain link debian /usr
    export RUSTUP_TOOLCHAIN=debian
  fi
}

need_wasm_rust() {
  if has rustc && has_wasm_std rustc; then return; fi
  if ! is_debian; then
    has rustup || fail "please install Rust from https://rustup.rs, then run again"
    say "adding Rust's $WASM_TARGET target"
    rustup target add "$WASM_TARGET" || fail "rustup could not add the $WASM_TARGET target: check your connection, then run again"
    return
  fi
  if has rustup && [ ! -e "$FLETE_CACHE/debian-wasm-std" ]; then
    say "adding Rust's $WASM_TARGET target"
    if timeout 120 rustup target add "$WASM_TARGET" 2>/dev/null; then return; fi
    say "rustup cannot add it, so Debian's Rust will build the page"
  fi
  use_debian_rust
}

need_node() {
  has npm || need_debian_packages nodejs npm
  node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 100 + +minor < 1817 ? 1 : 0)' ||
    fail "Node $(node --version) is too old: please install Node 20 or newer, then run again"
}

# version_of COMMAND WORD: that word of what the command says of its version.
version_of() { "$1" --version 2>/dev/null | cut -d' ' -f"$2"; }
has_version() { [ "$(version_of "$1" 2)" = "$2" ]; }

# compile_tool NAME HOW-LONG CRATE@VERSION OPTION...
compile_tool() {
  say "compiling $1 into $FLETE_CACHE ($2, once)"
  with_progress "compiling $1" cargo install --root "$FLETE_CACHE" --force "${@:3}"
}

need_trunk() {
  has_version trunk "$TRUNK_VERSION" && return
  from_makers trunk "$TRUNK_VERSION" && has_version trunk "$TRUNK_VERSION" && return
  from_conda_forge trunk "trunk=$TRUNK_VERSION" && has_version trunk "$TRUNK_VERSION" && return
  compile_tool trunk "about five minutes" "trunk@$TRUNK_VERSION" --locked --debug --no-default-features --features rustls
}

# The command and the crate must be the same version.
need_wasm_bindgen() {
  local version
  version=$(grep -A1 '^name = "wasm-bindgen"$' "$FLETE_ROOT/Cargo.lock" | sed -n 's/^version = "\(.*\)"/\1/p')
  has_version wasm-bindgen "$version" && return
  from_makers wasm-bindgen "$version" && has_version wasm-bindgen "$version" && return
  compile_tool wasm-bindgen "about two minutes" "wasm-bindgen-cli@$version" --bin wasm-bindgen
}

need_splitter() {
  cargo install --list --root "$FLETE_CACHE" | grep "^wasm_split_cli_support v$SPLITTER_VERSION:" >/dev/null && return
  compile_tool wasm-split-cli "about a minute" "wasm_split_cli_support@$SPLITTER_VERSION" --locked --debug --features build-binary
}

has_wasm_opt() { [ "$(version_of wasm-opt 3)" -ge "$OLDEST_BINARYEN" ] 2>/dev/null; }

# A native wasm-opt is much faster than npm's, which runs anywhere.
need_wasm_opt() {
  has_wasm_opt && return
  from_conda_forge wasm-opt "binaryen=$OLDEST_BINARYEN" && has_wasm_opt && return
  rm -f "$FLETE_CACHE/bin/wasm-opt"
  say "installing binaryen $BINARYEN_VERSION (wasm-opt) in $FLETE_CACHE"
  with_progress "installing binaryen" npm install --silent --prefix "$FLETE_CACHE" "binaryen@$BINARYEN_VERSION"
}

need_build_tools() {
  need_command cc build-essential
  need_command git git
  need_node
  need_wasm_rust
  need_trunk
  need_wasm_bindgen
  need_splitter
  need_wasm_opt
}

need_node_packages() {
  local folder=$FLETE_ROOT/tests/browser
  need_node
  if [ ! "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ]; then
    say "installing the browser tests' Node packages in tests/browser"
    with_progress "installing Node packages" npm ci --silent --prefix "$folder"
  fi
}

# need_browser SETTING MACOS-PATH PACKAGE...: for a browser that is not on the PATH.
need_browser() {
  if [ -x "$2" ]; then
    export "$1=$2"
  else
    is_debian || fail "please install $3, or name its program in $1, then run again"
    need_debian_packages "${@:3}"
  fi
}

need_browser_tools() {
  need_node_packages
  [ -n "${CHROMIUM:-}" ] || has google-chrome || has chromium ||
    need_browser CHROMIUM "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" chromium fonts-liberation
}

need_firefox() {
  [ -n "${FIREFOX:-}" ] || has firefox || has firefox-esr ||
    need_browser FIREFOX /Applications/Firefox.app/Contents/MacOS/firefox firefox-esr
}

# need_python_packages NAME REQUIREMENT...: in the virtual environment $FLETE_CACHE/NAME.
need_python_packages() {
  local folder=$FLETE_CACHE/$1
  [ "$(cat "$folder/installed" 2>/dev/null)" != "${*:2}" ] || return 0
  python3 -c 'import ensurepip' 2>/dev/null || need_debian_packages python3-venv
  say "installing ${*:2} in $folder"
  python3 -m venv "$folder"
  with_progress "installing Python packages" "$folder/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
  echo "${*:2}" >"$folder/installed"
}
