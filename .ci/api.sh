#!/usr/bin/env bash
# Fails if a program written against a release would no longer compile.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools
version=0.51.0

if [ "$(cargo semver-checks --version 2>/dev/null)" != "cargo-semver-checks $version" ]; then
    # Optimising the checker fully would take longer than it saves.
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --locked --debug \
        --config 'profile.dev.package."*".opt-level=1' "cargo-semver-checks@$version"
fi

# The release type is fixed, so that raising the version number does not excuse a break.
whole_history
for release in "${releases[@]}"; do
    for features in --default-features --only-explicit-features; do
        cargo semver-checks --baseline-rev "$release" --release-type minor $features
    done
done
