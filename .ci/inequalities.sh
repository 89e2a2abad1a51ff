#!/usr/bin/env bash
# Puts generated inequalities to `casteljau prove` and to z3, which must agree.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

python_environment "$scratch/venv" "$(grep '^z3-solver==' benches/requirements.txt)"
cargo build --locked --quiet
PYTHONPATH=benches/laws python3 tests/prove/inequalities.py "${CARGO_TARGET_DIR:-target}/debug/casteljau"
