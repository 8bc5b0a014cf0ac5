# Pushing a tag such as v0.2.0 makes a draft release with the installers for three systems and the npm package.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The kernels need GCC 12 or later. A Mac's runner builds only for its own processor.
        system: [ubuntu-24.04, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - name: Install the compiler of the npm package's native kernels for Windows
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64-win32
          echo "KERF_REQUIRE_NATIVE=linux-x64,win32-x64" >> "$GITHUB_ENV"
      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm test
      - run: npm run installers
      - if: runner.os == 'macOS'
        run: codesign --verify --deep --strict out/Kerf-darwin-*/Kerf.app
      - if: runner.os == 'Linux'
        run: npm pack --pack-destination out/installers
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          if-no-files-found: error
          path: |
            out/installers/*.deb
            out/installers/*.AppImage
            out/installers/*.dmg
            out/installers/*.exe
            out/installers/*.tgz

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum -- * > ../SHA256SUMS && mv ../SHA256SUMS .
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
