#!/usr/bin/env bash
# Runs the float checker on real libraries, confirms each finding with that library alone, and
# follows docs/floatcheck/README.md in a new crate and with a new script.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

python_environment "$scratch/venv" -r tests/subjects/requirements.txt
node_packages examples/floatcheck

# The code of the quick start in that language.
quick_start() {
    awk -v fence="\`\`\`$1" '/^```/ { inside = ($0 == fence); next } inside' "$checkout/docs/floatcheck/README.md"
}

cargo run --quiet --locked -- floatcheck -- python3 examples/floatcheck/de_boor.py | tail -n 1

mkdir "$scratch/script"
cp -r examples/floatcheck/{adapter.mjs,node_modules} "$scratch/script"
quick_start js >"$scratch/script/subject.mjs"
cargo run --quiet --locked -- floatcheck --degrees 2-3 --dimensions 2 --without splines,weights \
    --cases 100 --timeout 60 -- node "$scratch/script/subject.mjs" >"$scratch/report" || true
grep -m 1 '^intersect: missed' "$scratch/report"

cargo run --quiet --locked -- floatcheck --degrees 2-3 --dimensions 2 --without splines,weights --family end-meetings \
    --cases 20 --timeout 60 -- node "$scratch/script/subject.mjs" >"$scratch/report" || true
grep -m 1 'exactly at an end' "$scratch/report"

# Not --locked: this lock file also lists casteljau's own dependencies, which may have changed.
cd tests/subjects
cargo fmt --check
cargo run --quiet --example check -- compare
for program in confirm/*_findings.*; do
    case $program in
    *.rs) cargo run --quiet --example "$(basename "$program" .rs)" ;;
    *.py) python3 "$program" ;;
    *.mjs) node "$program" ;;
    esac
done

# No false alarm in a million cases, nor in 3,000 of each question about shape, offset and arc.
cargo run --quiet --example check -- show kurbo 1000000 eval | tail -n 1
cargo run --quiet --example check -- show own-f64 1000000 eval | tail -n 1
cargo run --quiet --example check -- show own-f64 3000 shape | tail -n 1
cargo run --quiet --example check -- show own-f64 3000 offset arc | tail -n 1

cargo new --quiet --lib --vcs none "$scratch/outside"
cd "$scratch/outside"
cargo add --quiet kurbo@=0.13.1
cargo add --quiet --dev casteljau --no-default-features --path "$checkout"
mkdir tests
quick_start rust >tests/floats.rs
RECORD=1 cargo test --quiet --test floats
cargo test --quiet --test floats
