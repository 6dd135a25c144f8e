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
      - uses: actions/checkout@v4
      - uses: ./
        with:
          traces: traces
          tactic: ${{ matrix.tactic }}
          junit: results.xml
      - name: Build the whole Lean project
        if: matrix.tactic == 'checker'
        working-directory: lean-project
        run: lake build
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.tactic }}
          path: results.xml

  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: cargo fmt --all --check
      - run: cargo clippy --locked --all-targets -- -D warnings
      - run: cargo test --locked

  other-systems:
    name: Compile for macOS, Windows and WebAssembly
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add aarch64-apple-darwin x86_64-pc-windows-msvc wasm32-unknown-unknown
      - run: cargo check --locked --features blake3/pure --workspace --target aarch64-apple-darwin
        env:
          CC_aarch64_apple_darwin: clang
      - run: cargo check --locked --features blake3/pure --package muskv-opt --target x86_64-pc-windows-msvc --target wasm32-unknown-unknown
