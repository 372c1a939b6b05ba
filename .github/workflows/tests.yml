name: Tests

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal -c clippy,rustfmt -t wasm32-unknown-unknown
      - uses: actions/cache@v4
        with:
          path: target/tools/bin
          key: tools-${{ runner.os }}-${{ hashFiles('book/xtask/src/tools.rs') }}
      - run: .ci/run
        env:
          CHROMIUM: /usr/bin/google-chrome
