name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: write

jobs:
  archives:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/archives
      - run: ./build.sh Publish
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes artifacts/archives/*
        env:
          GH_TOKEN: ${{ github.token }}
