# shellcheck shell=bash
# Messages, and packages from the operating system.

say() { echo "==> $*" >&2; }
fail() { echo "set-up: $*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
unattended() { [ -n "${TAPBILL_UNATTENDED:-}" ]; }
may_use_apt() { have apt-get && ! unattended; }

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif have sudo; then
    sudo "$@"
  else
    fail "this step needs root, and there is no sudo. Run as root: $*"
  fi
}

apt_install() {
  may_use_apt || fail "install these with your package manager, then try again: $*"
  say "Installing $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Each argument is COMMAND:PACKAGE, or COMMAND|OTHER:PACKAGE where either command will do.
need_commands() {
  local wanted name names missing=()
  for wanted in "$@"; do
    IFS='|' read -ra names <<<"${wanted%:*}"
    for name in "${names[@]}"; do
      if have "$name"; then continue 2; fi
    done
    missing+=("${wanted#*:}")
  done
  [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"
}
