# shellcheck shell=bash
# A Rust compiler that can build for the browser.

WASM_TARGET=wasm32-unknown-unknown
DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22)

has_wasm_target() {
  local libraries
  libraries=$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null) &&
    compgen -G "$libraries/libstd-*.rlib" >/dev/null
}

need_wasm_target() {
  if has_wasm_target; then return; fi
  if have rustup && [ ! -d "$TAPBILL_TOOLS/debian-rust" ]; then
    say "Adding Rust's $WASM_TARGET target"
    if rustup target add "$WASM_TARGET" && has_wasm_target; then return; fi
  fi
  may_use_apt || fail "Rust's $WASM_TARGET target is missing. With Rust from rustup (https://rustup.rs)," \
    "run \`rustup target add $WASM_TARGET\`; or on Debian, run \`make setup\` in a clone. Then try again."
  say "rustup can't supply $WASM_TARGET here; using Debian's Rust, which comes with its library's source"
  use_debian_rust
  has_wasm_target || build_wasm_library
}

# Links only the Rust commands, so that the rest of /usr/bin keeps its place on the PATH.
use_debian_rust() {
  local name
  dpkg -s "${DEBIAN_RUST[@]}" >/dev/null 2>&1 || apt_install "${DEBIAN_RUST[@]}"
  mkdir -p "$TAPBILL_TOOLS/debian-rust"
  for name in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$name" "$TAPBILL_TOOLS/debian-rust/$name"
  done
  hash -r
}

# Compiles the standard library for wasm once and puts it where rustup would have, so that plain
# stable cargo, clippy and LTO work for that target afterwards.
build_wasm_library() {
  local work libraries
  say "Compiling Rust's standard library for $WASM_TARGET (about a minute)"
  work=$(mktemp -d)
  cargo init --quiet --lib --vcs none --name placeholder "$work"
  (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --release --target "$WASM_TARGET" --target-dir target -Zbuild-std=std,panic_abort)
  libraries=$(rustc --print target-libdir --target "$WASM_TARGET")
  rm -f "$work/target/$WASM_TARGET/release/deps/"libplaceholder-*
  as_root mkdir -p "$libraries"
  as_root cp "$work/target/$WASM_TARGET/release/deps/"*.{rlib,rmeta} "$libraries"
  rm -rf "$work"
}

need_rust_linters() {
  if cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; then return; fi
  have rustup || fail "install rustfmt and clippy for your Rust, then try again."
  say "Adding rustfmt and clippy"
  rustup component add rustfmt clippy
}
