# shellcheck shell=bash
# Trunk and wasm-bindgen: the maintainers' binaries where they can be had, else conda-forge's, else built from source.

TRUNK_VERSION=0.21.14
# The command must match the crate exactly, so the workspace's pin is the only place that says it.
WASM_BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = "=\(.*\)"$/\1/p' Cargo.toml)
RELEASES=${TAPBILL_RELEASES_URL:-https://github.com}

has_version() { [ "$("$1" --version 2>/dev/null | cut -d' ' -f2)" = "$2" ]; }

# This machine's name in a release's file names. The argument is the C library of its x86-64 Linux build.
release_platform() {
  case "$(uname -sm)" in
    "Linux x86_64") echo "x86_64-unknown-linux-$1" ;;
    "Linux aarch64") echo aarch64-unknown-linux-gnu ;;
    "Darwin x86_64") echo x86_64-apple-darwin ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
    *) echo unknown ;;
  esac
}

fetch() { curl --fail --silent --location --connect-timeout 10 --max-time 300 --output "$2" "$1"; }

# Node is the one tool for this that Linux and macOS are both sure to have by now.
sha256_of() {
  node -p 'require("crypto").createHash("sha256").update(require("fs").readFileSync(process.argv[1])).digest("hex")' "$1"
}

# fetch_checked URL CHECKSUM_URL FILE: fails unless FILE has the SHA-256 that CHECKSUM_URL begins with.
fetch_checked() {
  local published actual
  have curl && fetch "$1" "$3" || return 1
  if ! fetch "$2" "$3.checksum"; then
    say "Refusing $1: its checksum can't be had from $2"
    return 1
  fi
  published=$(head -c 64 "$3.checksum" | LC_ALL=C tr -cd '0-9a-fA-F' | tr A-F a-f)
  actual=$(sha256_of "$3") || return 1
  if [ "$actual" != "$published" ]; then
    say "Refusing $1: its SHA-256 is $actual, but $2 gives ${published:-none}"
    return 1
  fi
}

# from_release NAME VERSION URL CHECKSUM_SUFFIX: fails unless the archive holds a NAME that runs here.
from_release() {
  local work binary status=1
  work=$(mktemp -d)
  if fetch_checked "$3" "$3$4" "$work/archive" &&
    tar -xzf "$work/archive" -C "$work" &&
    binary=$(find "$work" -type f -name "$1") &&
    has_version "$binary" "$2"; then
    mv -f "$binary" "$TAPBILL_TOOLS/bin/$1" && status=0
  fi
  rm -rf "$work"
  return $status
}

# from_conda_forge NAME VERSION. The client checks the package against the channel's checksum.
from_conda_forge() {
  local client prefix=$TAPBILL_TOOLS/conda/$1-$2
  # A client is often only a shell function, which leaves its path in one of these variables.
  for client in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    have "$client" || continue
    say "Taking $1 from conda-forge with $client"
    rm -rf "$prefix"
    if "$client" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$1==$2" </dev/null >&2 &&
      has_version "$prefix/bin/$1" "$2"; then
      # The program stays beside the libraries that it loads.
      ln -sf "$prefix/bin/$1" "$TAPBILL_TOOLS/bin/$1"
      return
    fi
  done
  return 1
}

# from_source CRATE VERSION CARGO_INSTALL_ARGUMENTS…
from_source() {
  say "No prebuilt $1 can be had here; building it (up to ten minutes, once)"
  cargo install "$1" --version "$2" "${@:3}" --debug --force --root "$TAPBILL_TOOLS"
}

# Lets plain `trunk serve` work in a new shell. Never replaces a command that is already there.
link_beside_cargo() {
  local link="${CARGO_HOME:-$HOME/.cargo}/bin/$1"
  if ! unattended && [ -x "$TAPBILL_TOOLS/bin/$1" ] && [ -w "${link%/*}" ] && [ ! -e "$link" ]; then
    say "Linking $link"
    ln -sf "$TAPBILL_TOOLS/bin/$1" "$link"
  fi
}

# need_tool NAME VERSION INSTALLER
need_tool() {
  if ! has_version "$1" "$2"; then
    say "Installing $1 $2 in $TAPBILL_TOOLS/bin"
    mkdir -p "$TAPBILL_TOOLS/bin"
    "$3" "$2"
    hash -r
  fi
  link_beside_cargo "$1"
}

install_trunk() {
  local url
  url=$RELEASES/trunk-rs/trunk/releases/download/v$1/trunk-$(release_platform gnu).tar.gz
  from_release trunk "$1" "$url" .sha256 || from_conda_forge trunk "$1" || from_source trunk "$1" --locked
}

# conda-forge has no wasm-bindgen.
install_wasm_bindgen() {
  local url
  url=$RELEASES/wasm-bindgen/wasm-bindgen/releases/download/$1/wasm-bindgen-$1-$(release_platform musl).tar.gz
  from_release wasm-bindgen "$1" "$url" .sha256sum || from_source wasm-bindgen-cli "$1" --bin wasm-bindgen
}

need_trunk() { need_tool trunk "$TRUNK_VERSION" install_trunk; }
need_wasm_bindgen() { need_tool wasm-bindgen "$WASM_BINDGEN_VERSION" install_wasm_bindgen; }
