# shellcheck shell=sh
# Puts the tools that set-up installs on the PATH:  . scripts/env.sh

TAPBILL_TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/tapbill/tools"
# debian-rust/ exists only where set-up had to fall back to Debian's compiler.
PATH="$TAPBILL_TOOLS/debian-rust:$TAPBILL_TOOLS/bin:$PATH"
TRUNK_SKIP_VERSION_CHECK=true
export TAPBILL_TOOLS PATH TRUNK_SKIP_VERSION_CHECK

# macOS keeps its browsers off the PATH.
if [ -d "/Applications/Google Chrome.app" ]; then
  export TAPBILL_CHROMIUM="${TAPBILL_CHROMIUM:-/Applications/Google Chrome.app/Contents/MacOS/Google Chrome}"
fi
if [ -d /Applications/Firefox.app ]; then
  export TAPBILL_FIREFOX="${TAPBILL_FIREFOX:-/Applications/Firefox.app/Contents/MacOS/firefox}"
fi
