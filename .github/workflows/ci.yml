name: CI
on: pull_request
permissions:
  actions: read
  contents: read
jobs:
  affected:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        # The oldest Node that we support, and the current one.
        node: [20, 26]
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: mamba-org/setup-micromamba@v3
      - uses: nrwl/nx-set-shas@v5
      - run: npm ci
      - run: npx prettier --check .
      - run: |
          source .ci/tools
          npx nx affected -t lint typecheck test publint
