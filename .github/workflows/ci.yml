name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  prove:
    name: Prove the examples (${{ matrix.tactic }})
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        tactic: [checker, grind]
    steps:
      - uses: actions/checkout@v5
      - uses: ./
        with:
          traces: traces
          tactic: ${{ matrix.tactic }}
          junit: results.xml
      - name: Build the whole Lean project
        if: matrix.tactic == 'checker'
        working-directory: lean-project
        run: lake build
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.tactic }}
          path: results.xml

  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: cargo fmt --all --check
      - run: cargo clippy --locked --all-targets -- -D warnings
      - run: cargo test --locked

  skia:
    name: Test with Skia and Chromium
    runs-on: ubuntu-24.04
    # scripts/with-skia is written for Debian 12.
    container: rust:1-bookworm
    env:
      MUSKV_CACHE: /opt/muskv
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          key: skia-bookworm-${{ runner.arch }}-${{ hashFiles('scripts/with-skia') }}
          path: /opt/muskv/skia-m143
      - run: scripts/apt-install python3-pip python3-venv chromium
      - run: scripts/with-skia cargo test --locked --features gl,graphite
      - run: scripts/with-skia cargo test --locked --features gl,graphite --test capture -- --ignored

  other-systems:
    name: Compile for macOS, Windows and WebAssembly
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup target add aarch64-apple-darwin x86_64-pc-windows-msvc wasm32-unknown-unknown
      - run: cargo check --locked --features blake3/pure --workspace --target aarch64-apple-darwin
        env:
          CC_aarch64_apple_darwin: clang
      - run: cargo check --locked --features blake3/pure --package muskv-opt --target x86_64-pc-windows-msvc --target wasm32-unknown-unknown
