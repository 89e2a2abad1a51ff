# From a tag such as v0.2.0, builds a wheel and a plain binary for each system, and attaches them to a
# draft release. Nothing is published until a maintainer publishes that draft.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    env:
      NAME: casteljau-${{ github.ref_name }}-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: rustup default stable

      - name: Build and try the binary
        run: |
          cargo install --locked --path . --root "$RUNNER_TEMP/installed"
          mkdir dist "$NAME"
          cp "$RUNNER_TEMP"/installed/bin/* README.md LICENSE-* "$NAME"
          test "$("$NAME/casteljau" --version)" = "casteljau ${GITHUB_REF_NAME#v}"
          "$NAME/casteljau" verify
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "dist/$NAME.zip" "$NAME"
          else
            tar czf "dist/$NAME.tar.gz" "$NAME"
          fi

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --manifest-path python/Cargo.toml --out dist
      - name: Try the wheel
        run: |
          pip install --no-index dist/*.whl
          casteljau verify
          python -c "import casteljau as cj; assert cj.bezier([0, 1, 4])('1/2') == 1.5"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
