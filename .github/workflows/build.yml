name: Build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && .ci/run && ./run package
      - uses: actions/upload-artifact@v4
        with:
          name: debian
          path: build/*.deb

  sanitizers:
    strategy:
      matrix:
        preset: [debug, tsan]
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: ./run sanitize ${{ matrix.preset }}

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, triplet: x64-windows }
          - { os: macos-latest, triplet: arm64-osx-dynamic }
    runs-on: ${{ matrix.os }}
    env:
      VCPKG_DEFAULT_BINARY_CACHE: ${{ github.workspace }}/vcpkg-cache
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: vcpkg-cache
          key: ${{ matrix.triplet }}-${{ hashFiles('vcpkg.json') }}
      - if: runner.os == 'Windows'
        uses: ilammy/msvc-dev-cmd@v1
      - if: runner.os == 'Windows'
        run: choco install nsis
      - if: runner.os == 'macOS'
        run: brew install ninja autoconf autoconf-archive automake libtool
      - run: git clone --depth 1 https://github.com/microsoft/vcpkg "$RUNNER_TEMP/vcpkg" && mkdir -p vcpkg-cache
      - run: VCPKG_ROOT="$RUNNER_TEMP/vcpkg" cmake --preset vcpkg -DVCPKG_TARGET_TRIPLET=${{ matrix.triplet }}
      - run: cmake --build --preset vcpkg --target package
      - run: KEYSCOPE_HOME="$RUNNER_TEMP/home" build/vcpkg/bin/keyscope-cli import tests/fixtures/exports-v1/keys.rdb embedded
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.triplet }}
          path: build/vcpkg/Keyscope-*
