# shellcheck shell=bash
# Trunk and wasm-bindgen: the maintainers' binaries where they can be had, else built from source.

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

# download_tool NAME VERSION URL: fails unless the archive holds a NAME that runs here.
download_tool() {
  local work binary status=1
  work=$(mktemp -d)
  if curl --fail --silent --location --connect-timeout 10 --max-time 300 --output "$work/archive" "$3" &&
    tar -xzf "$work/archive" -C "$work" &&
    binary=$(find "$work" -type f -name "$1") &&
    has_version "$binary" "$2"; then
    mkdir -p "$TAPBILL_TOOLS/bin" && mv "$binary" "$TAPBILL_TOOLS/bin/$1" && status=0
  fi
  rm -rf "$work"
  return $status
}

# Lets plain `trunk serve` work in a new shell. Never replaces a command that is already there.
link_beside_cargo() {
  local link="${CARGO_HOME:-$HOME/.cargo}/bin/$1"
  if [ -x "$TAPBILL_TOOLS/bin/$1" ] && [ -w "${link%/*}" ] && [ ! -e "$link" ]; then
    say "Linking $link"
    ln -sf "$TAPBILL_TOOLS/bin/$1" "$link"
  fi
}

# need_tool NAME VERSION URL CARGO_INSTALL_ARGUMENTS…
need_tool() {
  local name=$1 version=$2 url=$3
  shift 3
  if ! has_version "$name" "$version"; then
    say "Installing $name $version in $TAPBILL_TOOLS/bin"
    if ! download_tool "$name" "$version" "$url"; then
      say "No prebuilt $name can be had here; building it (up to ten minutes, once)"
      cargo install "$@" --version "$version" --debug --force --root "$TAPBILL_TOOLS"
    fi
    hash -r
  fi
  link_beside_cargo "$name"
}

need_trunk() {
  need_tool trunk "$TRUNK_VERSION" \
    "$RELEASES/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(release_platform gnu).tar.gz" \
    trunk --locked
}

need_wasm_bindgen() {
  local version=$WASM_BINDGEN_VERSION
  need_tool wasm-bindgen "$version" \
    "$RELEASES/wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(release_platform musl).tar.gz" \
    wasm-bindgen-cli --bin wasm-bindgen
}
