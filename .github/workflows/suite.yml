# Validates and benchmarks on each machine, gates a pull request on its base, and merges the records.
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
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: sudo apt-get update && sudo apt-get install -y pocl-opencl-icd
      # Without a device, its tests would only skip.
      - run: ./fastdecon validate --require simd,opencl --only papers/two-by-two
      - run: mvn --batch-mode -Plint verify

  measure:
    strategy:
      fail-fast: false
      matrix:
        # For a GPU of your own, add {machine: its-label, require: gpu}.
        include:
          - {machine: ubuntu-24.04, require: "simd,opencl"}
          - {machine: ubuntu-24.04-arm, require: "simd,opencl"}
          - {machine: macos-15-intel, require: "simd,opencl"}
          # GitHub's Arm Macs have no working OpenCL.
          - {machine: macos-26, require: simd}
    runs-on: ${{ matrix.machine }}
    timeout-minutes: 120
    defaults:
      run: {shell: bash}
    env:
      WORKLOADS: solve-8x8x8,fft-1024,design-2x2,stream-2x2,process-apply
      RECORDS: records/${{ matrix.machine }}
      REQUIRE: ${{ matrix.require }}
    steps:
      - uses: actions/checkout@v7
        with: {path: new}
      - if: github.event_name == 'pull_request'
        uses: actions/checkout@v7
        with: {path: base, ref: "${{ github.event.pull_request.base.sha }}"}
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - if: startsWith(matrix.machine, 'ubuntu-')
        run: sudo apt-get update && sudo apt-get install -y pocl-opencl-icd
      - name: Validate
        run: |
          mkdir -p "$RECORDS"
          new/fastdecon validate --require "$REQUIRE" \
            -o "$RECORDS/checks.json" --junit "$RECORDS/checks.xml"
      - name: Benchmark
        if: github.event_name != 'pull_request'
        run: |
          new/fastdecon bench --require "$REQUIRE" --workload "$WORKLOADS" \
            -o "$RECORDS/times.json"
      # Not --strict: a new check has no base, and validate has judged it already.
      - name: Compare the errors with the base's
        if: github.event_name == 'pull_request'
        run: |
          base/fastdecon validate -o base-checks.json || test -s base-checks.json
          new/fastdecon compare base-checks.json "$RECORDS/checks.json" --markdown |
            tee -a "$GITHUB_STEP_SUMMARY"
      - name: Benchmark in turns with the base
        if: github.event_name == 'pull_request'
        run: |
          new/fastdecon bench --require "$REQUIRE" --workload "$WORKLOADS" \
            --against base --strict --markdown -o "$RECORDS/times.json" |
            tee -a "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with: {name: "records-${{ matrix.machine }}", path: records}

  windows:
    runs-on: windows-2025
    timeout-minutes: 60
    defaults:
      run: {shell: cmd}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: mvn --batch-mode -Prelease -Dmaven.test.skip -Dmaven.javadoc.skip package
      - run: 7z x cli\target\fastdecon-*.zip && for /d %%d in (fastdecon-*) do move %%d unpacked
      - run: unpacked\bin\fastdecon run --minutes 10 --require simd -o records\windows-2025
      - run: unpacked\bin\fastdecon design --sphere 30,-30 --backend simd -o "two words.wav"
      - if: always()
        uses: actions/upload-artifact@v7
        with: {name: records-windows-2025, path: records}

  report:
    if: ${{ !cancelled() }}
    needs: [measure, windows]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: actions/download-artifact@v8
        with: {pattern: records-*, path: records, merge-multiple: true}
      - run: ./fastdecon report records/*/*.json -o report.html
      - uses: actions/upload-artifact@v7
        with: {name: report, path: report.html}
