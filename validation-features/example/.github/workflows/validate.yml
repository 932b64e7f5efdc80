# For a repository that holds this folder's files, with Longshot as the Git submodule "longshot".
name: Rare-event gates
on: [push, pull_request]
permissions:
  contents: read
jobs:
  gates:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: longshot/longshot validate buffer.feature --reports reports
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: validation-reports
          path: reports
