#!/usr/bin/env bash
# With no features, the library neither changes its user's serde_json nor aborts a program that
# cannot unwind.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo new --quiet --vcs none "$scratch/guest"
cd "$scratch/guest"
cp "$checkout/tests/guest/program.rs" src/main.rs
cargo add --quiet serde_json
cargo add --quiet casteljau --no-default-features --path "$checkout"
if cargo tree --edges features --invert serde_json | grep -E 'feature "(preserve_order|arbitrary_precision)"'; then
    exit 1
fi
CARGO_PROFILE_DEV_PANIC=abort CARGO_PROFILE_DEV_DEBUG=false \
    cargo run --quiet --config profile.dev.package.num-bigint.opt-level=3
