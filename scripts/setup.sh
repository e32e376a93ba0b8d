#!/usr/bin/env bash
# Installs what is missing, and nothing else.
#   scripts/setup.sh build   what `trunk build` needs
#   scripts/setup.sh test    that, and the linters and browsers
# With TAPBILL_UNATTENDED set, as under `cargo install`, it names the system packages that are missing and installs none.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh
. scripts/setup/system.sh
. scripts/setup/rust.sh
. scripts/setup/tools.sh
. scripts/setup/node.sh

case "${1:-}" in
  build | test) ;;
  *) fail "usage: scripts/setup.sh build|test" ;;
esac

need_commands cc:build-essential
need_wasm_target
need_node_modules
need_trunk
need_wasm_bindgen

if [ "$1" = test ]; then
  need_rust_linters
  need_commands git:git shellcheck:shellcheck c++:build-essential
  [ -n "${TAPBILL_CHROMIUM:-}" ] || need_commands 'chromium|chromium-browser|google-chrome:chromium'
  [ -n "${TAPBILL_FIREFOX:-}" ] || need_commands 'firefox-esr|firefox:firefox-esr'
  if [ "$(uname -s)" = Darwin ]; then
    have safaridriver || fail "safaridriver is missing. It comes with Safari."
  else
    # WebKit has no headless mode, and one test works Chromium's own "Save page as" dialog.
    need_commands WebKitWebDriver:webkit2gtk-driver Xvfb:xvfb xdotool:xdotool
  fi
fi
