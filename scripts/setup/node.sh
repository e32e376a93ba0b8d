# shellcheck shell=bash
# Node, and the packages of package-lock.json.

need_node_modules() {
  need_commands node:nodejs npm:npm
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
           process.exit(major > 20 || (major === 20 && minor >= 19) ? 0 : 1)' ||
    fail "Node $(node --version) is too old. Install 20.19 or later (https://nodejs.org), then try again."
  if cmp -s package-lock.json node_modules/.installed-lock.json; then return; fi
  say "Installing the npm packages"
  if unattended; then
    npm ci --ignore-scripts --omit=dev
  else
    npm ci --ignore-scripts --include=dev
    cp package-lock.json node_modules/.installed-lock.json
  fi
}
