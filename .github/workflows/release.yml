# npm trusts this workflow by its file name, so a new name must be registered there too.
name: Release
on:
  push:
    branches: [main]
concurrency: release
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v3
      - run: bash .ci/run
  release:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          # Trusted publishing needs npm 11.5.1, which Node 20 does not come with.
          node-version: 26
          # A job that can publish takes nothing from a cache.
          package-manager-cache: false
      # This builds too, through the `prepare` script.
      - run: npm ci
      # Version 2 of this action is for Changesets 3, which does not run on Node 20.
      - uses: changesets/action@v1
        with:
          version: npm run version-packages
          publish: npm run release
        env:
          NPM_CONFIG_PROVENANCE: true
