#!/usr/bin/env bash
# Drives a real Chromium through practice, hand-in and review, and audits the pages with axe-core.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools

command -v chromium >/dev/null || packages chromium fonts-dejavu-core fonts-lmodern
node_packages .ci
cargo build --locked --quiet
node --test --test-concurrency=1 tests/browser/*.test.mjs
