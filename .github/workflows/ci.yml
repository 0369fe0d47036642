name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The real data sets are not in the repository, so their tests are skipped here. .ci/run runs them.
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      RestoreLockedMode: true
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: ./build.sh Lint
      - run: ./build.sh Test
      - run: ./build.sh
      - name: Let the full-disk tests mount a small disk of their own
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: ./build.sh TestFull TestThorough
      - uses: actions/upload-artifact@v7
        with:
          name: results
          path: artifacts/results
