# shellcheck shell=sh
# Puts the tools that set-up installs on the PATH:  . scripts/env.sh

TAPBILL_TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/tapbill/tools"
# debian-rust/ exists only where set-up had to fall back to Debian's compiler.
PATH="$TAPBILL_TOOLS/debian-rust:$TAPBILL_TOOLS/bin:$PATH"
TRUNK_SKIP_VERSION_CHECK=true
export TAPBILL_TOOLS PATH TRUNK_SKIP_VERSION_CHECK
