name: CI

on:
  push:
    branches: [main]
  pull_request:
    # A label can accept a break, so a change of labels runs this again.
    types: [opened, synchronize, reopened, labeled, unlabeled]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: .ci/run

  specs:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # A pull request is checked out as a merge, whose first parent is the target branch.
          fetch-depth: 2
          persist-credentials: false

      - name: Install spectable
        id: install
        run: cargo install --locked --debug --path generator

      - name: Check the specs
        run: spectable check specs --deny warnings --format github

      - name: Check that generated/ is fresh
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: spectable generate specs --out generated --check

      - name: Review the change
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name == 'pull_request' }}
        env:
          FAIL_ON: ${{ contains(github.event.pull_request.labels.*.name, 'breaking-change') && 'never' || 'receivers,rust' }}
        run: |
          spectable diff specs --base HEAD^1 --format markdown --fail-on never >> "$GITHUB_STEP_SUMMARY"
          spectable diff specs --base HEAD^1 --format github --fail-on "$FAIL_ON"
