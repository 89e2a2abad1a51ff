#!/usr/bin/env bash
# Builds the wheel, installs it where there is no Rust, and there runs the command, the module's tests
# and the notebook. Also lints the binding, and checks the workflows against their schema.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

python_environment "$scratch/tools" maturin==1.16.0 ruff==0.17.8 mypy==2.5.0 check-jsonschema==0.40.0
check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
ruff check --no-cache python
ruff format --no-cache --check python
cargo fmt --check --package casteljau-python
cargo clippy --locked --package casteljau-python --no-deps -- -D warnings
if cargo tree --locked --edges all | grep pyo3; then
    echo "the root package must build without Python" >&2
    exit 1
fi

# The dev profile shares most of its dependencies with `cargo test`. The release profile, which the
# release workflow uses, would add ten minutes of processor time and check the same code.
maturin build --manifest-path python/Cargo.toml --profile dev --out "$scratch/wheels"

python3 -m venv "$scratch/user"
without_rust() { PATH=$scratch/user/bin PYTHONPYCACHEPREFIX=$scratch/cache "$@"; }
without_rust pip install --quiet --disable-pip-version-check --no-index "$scratch"/wheels/*-cp310-abi3-*.whl
(cd "$scratch" && without_rust casteljau verify)

without_rust pip install --quiet --disable-pip-version-check --no-compile -r python/requirements.txt
without_rust pytest --quiet -p no:cacheprovider python/tests
without_rust jupyter execute python/tour.ipynb

cd python
mypy --cache-dir "$scratch/mypy" --python-executable "$scratch/user/bin/python" package bench.py stubs.py
