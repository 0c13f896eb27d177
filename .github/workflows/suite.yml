# Validates and benchmarks on each machine, gates a pull request on `compare`, and merges the records.
name: suite

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: sudo apt-get update && sudo apt-get install -y pocl-opencl-icd
      - run: mvn --batch-mode -Plint verify

  measure:
    strategy:
      fail-fast: false
      matrix:
        machine: [ubuntu-24.04, ubuntu-24.04-arm, macos-14]
    runs-on: ${{ matrix.machine }}
    defaults:
      run: {shell: bash}
    env:
      WORKLOADS: solve-8x8x8,fft-1024,design-2x2,convolve-2x2
      RECORDS: records/${{ matrix.machine }}
    steps:
      - uses: actions/checkout@v4
        with: {path: new}
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y pocl-opencl-icd
      - name: Validate and benchmark
        run: |
          mkdir -p "$RECORDS"
          new/fastdecon validate -o "$RECORDS/checks.json" --junit "$RECORDS/checks.xml"
          new/fastdecon bench --workload "$WORKLOADS" -o "$RECORDS/times.json"
      - if: github.event_name == 'pull_request'
        uses: actions/checkout@v4
        with: {path: base, ref: "${{ github.event.pull_request.base.sha }}"}
      - name: Compare with the base, measured on this same runner
        if: github.event_name == 'pull_request'
        run: |
          base/fastdecon validate -o base-checks.json || test -s base-checks.json
          base/fastdecon bench --workload "$WORKLOADS" -o base-times.json || test -s base-times.json
          status=0
          for kind in checks times; do
            new/fastdecon compare "base-$kind.json" "$RECORDS/$kind.json" --markdown \
              >>"$GITHUB_STEP_SUMMARY" || status=$?
          done
          exit "$status"
      - if: always()
        uses: actions/upload-artifact@v4
        with: {name: "records-${{ matrix.machine }}", path: records}

  report:
    if: always()
    needs: measure
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: actions/download-artifact@v4
        with: {pattern: records-*, path: records, merge-multiple: true}
      - run: ./fastdecon report records/*/*.json -o report.html
      - uses: actions/upload-artifact@v4
        with: {name: report, path: report.html}
