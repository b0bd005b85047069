# shellcheck shell=bash
# Gets a tool ready built, which saves minutes of compiling. Both ways may fail, and their callers then go on to the next.

PREBUILT_SUMS=$FLETE_ROOT/scripts/lib/prebuilt.sha256
FLETE_DOWNLOADS=${FLETE_DOWNLOADS:-https://github.com}

this_platform() {
  local processor
  processor=$(uname -m | sed 's/arm64/aarch64/')
  case $(uname -s) in
    Linux) echo "$processor-unknown-linux-musl" ;;
    Darwin) echo "$processor-apple-darwin" ;;
    *) echo other ;;
  esac
}

# Linux and macOS have no command for this in common.
sha256() { node -p 'require("crypto").createHash("sha256").update(require("fs").readFileSync(0)).digest("hex")' <"$1"; }

# from_makers TOOL VERSION: takes it from its makers' release, if $PREBUILT_SUMS lists one for this computer.
from_makers() {
  local listed scratch status=1
  has curl || return 1
  listed=$(grep "/v\{0,1\}$2/$1-.*$(this_platform)\.tar\.gz$" "$PREBUILT_SUMS") || return 1
  scratch=$(mktemp -d "$FLETE_CACHE/download.XXXXXX") || return 1
  say "downloading $1 $2 from its makers, into $FLETE_CACHE"
  if ! with_progress "downloading $1" curl --fail --silent --show-error --location --connect-timeout 10 \
    --speed-limit 1000 --speed-time 15 --output "$scratch/archive" "$FLETE_DOWNLOADS/${listed##* }"; then
    say "that download failed"
  elif [ "$(sha256 "$scratch/archive")" != "${listed%% *}" ]; then
    say "that download has the wrong checksum, so it is not used"
  elif tar -xzf "$scratch/archive" -C "$scratch"; then
    find "$scratch" -type f -name "$1" -exec mv -f {} "$FLETE_CACHE/bin/$1" \; && status=0
  fi
  rm -rf "$scratch"
  return "$status"
}

# from_conda_forge TOOL PACKAGE=VERSION: only for someone who has a client for it, which checks what it downloads.
from_conda_forge() {
  local client folder=$FLETE_CACHE/conda-$1
  for client in micromamba mamba conda; do
    has "$client" || continue
    say "installing $2 from conda-forge, in $folder"
    rm -rf "$folder"
    if with_progress "installing $2" "$client" create --quiet --yes --prefix "$folder" \
      --override-channels --channel conda-forge "$2" </dev/null >/dev/null && [ -x "$folder/bin/$1" ]; then
      ln -sf "$folder/bin/$1" "$FLETE_CACHE/bin/$1"
      return
    fi
    say "$client could not install it"
    break
  done
  return 1
}
