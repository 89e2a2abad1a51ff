#!/usr/bin/env bash
# Lints and type-checks the JavaScript, and the Python that was added after the first release.
# Tests are linted, but need no types. The folder `python` is left to python.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/tools
whole_history
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mapfile -t python < <(git diff --name-only --diff-filter=A --no-renames "${releases[0]}" -- '*.py' ':!python')
if [ ${#python[@]} -gt 0 ]; then
    python_environment "$scratch/venv" ruff==0.17.8 mypy==2.5.0
    ruff check --no-cache "${python[@]}"
    for file in "${python[@]}"; do
        [[ $file == tests/* ]] && continue
        # The libraries under test have no types, and the released scripts are left alone.
        mypy --strict --ignore-missing-imports --follow-imports=silent --allow-untyped-calls \
            --cache-dir "$scratch/mypy" "$file"
    done
fi

node_packages .ci
mapfile -t scripts < <(git ls-files '*.js' '*.mjs' '*.cjs')
.ci/node_modules/.bin/eslint --config .ci/eslint.config.mjs --max-warnings 0 "${scripts[@]}"
.ci/node_modules/.bin/tsc --project .ci/tsconfig.json
