#!/usr/bin/env bash
# Reruns tables of results/ from scratch: the named suites of configs/suites/, or all of them.
#
#   scripts/tables.sh                  every table
#   scripts/tables.sh sy nr            two of them
#   scripts/tables.sh sy --time 5s     options after the names go to `roundel bench`
#
# After an interruption, `roundel bench configs/suites/NAME.toml` goes on where it stopped.
# ROUNDEL names a binary to use in place of a release build of this checkout.
set -euo pipefail
cd "$(dirname "$0")/.."

suites=()
while [ $# -gt 0 ] && [[ $1 != -* ]]; do
  suites+=("configs/suites/$1.toml")
  shift
done
[ ${#suites[@]} -gt 0 ] || suites=(configs/suites/*.toml)

if [ -z "${ROUNDEL:-}" ]; then
  cargo build --release --locked --package roundel
  ROUNDEL=${CARGO_TARGET_DIR:-target}/release/roundel
fi
for suite in "${suites[@]}"; do
  "$ROUNDEL" bench "$suite" --fresh "$@"
done
