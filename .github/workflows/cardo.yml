name: Cardo

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  run:
    name: ${{ matrix.script }}
    strategy:
      fail-fast: false
      matrix:
        # The packages are made for a tag, or when asked for.
        script: ${{ fromJSON((github.ref_type == 'tag' || github.event_name == 'workflow_dispatch') && '[".ci/run", "scripts/release"]' || '[".ci/run"]') }}
    runs-on: ubuntu-24.04
    timeout-minutes: 240
    container:
      image: debian:12
      # The tarball is tested in a Debian of its own, which needs a mount namespace.
      options: --privileged
    env:
      XDG_CACHE_HOME: /cache
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends bzip2 ca-certificates git zstd
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
      - uses: actions/cache@v4
        with:
          path: |
            /cache/*
            !/cache/cardo-bare
          key: ${{ matrix.script }}-${{ github.sha }}
          restore-keys: ${{ matrix.script }}-
      - run: ${{ matrix.script }}
      - if: matrix.script == 'scripts/release'
        uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist
