name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 5 1 * *" # monthly, against whatever the dependencies have become
  workflow_dispatch:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    env:
      CHROMIUM: google-chrome # the runner's own, whose sandbox Ubuntu allows
      PYTHON: python3 # the version that is set up below
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # pip can't install from a shallow clone's address
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run
      - if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
        run: make test-oldest test-colab

  binder:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v2 # with no environment named, it only puts micromamba on the PATH
        with:
          init-shell: none
      - run: make test-binder
