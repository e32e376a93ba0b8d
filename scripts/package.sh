#!/usr/bin/env bash
# Packs the command, the rate editor and the licences, and prints the archive's path.
#   scripts/package.sh BINARY FOLDER
set -euo pipefail
[ $# = 2 ] || { echo "usage: scripts/package.sh BINARY FOLDER" >&2; exit 2; }
root=$(dirname "$0")/..
name=$("$1" --version | tr ' ' -)-$(uname -m)-$(uname -s | tr '[:upper:]' '[:lower:]')
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp "$1" "$work/tapbill"
"$1" editor --out - >"$work/editor.html"
cp "$root"/LICENSE-* "$work"
mkdir -p "$2"
tar -czf "$2/$name.tar.gz" -C "$work" tapbill editor.html LICENSE-APACHE LICENSE-MIT
echo "$2/$name.tar.gz"
