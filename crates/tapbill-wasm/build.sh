#!/usr/bin/env bash
# Builds the npm package's pkg/, then packs it as target/npm/tapbill-wasm-VERSION.tgz unless given --no-pack.
set -euo pipefail
cd "$(dirname "$0")/../.."
. scripts/env.sh

package=crates/tapbill-wasm
target=${CARGO_TARGET_DIR:-target}

cargo build --quiet --locked -p tapbill-cli
cargo build --quiet --locked -p tapbill-wasm --target wasm32-unknown-unknown --profile npm

rm -rf "$package/pkg"
wasm-bindgen "$target/wasm32-unknown-unknown/npm/tapbill_wasm.wasm" --target web \
  --out-dir "$package/pkg" --out-name bindings --remove-name-section --remove-producers-section
node "$package/built-in.mjs" "$target/debug/tapbill" >"$package/pkg/tariffs.js"
cp LICENSE-MIT LICENSE-APACHE "$package/pkg/"

if [ "${1:-}" != --no-pack ]; then
  rm -rf target/npm
  mkdir -p target/npm
  echo "target/npm/$(npm pack "./$package" --ignore-scripts --silent --pack-destination target/npm)"
fi
