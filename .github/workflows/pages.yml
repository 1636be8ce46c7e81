# Publishes the site on GitHub Pages. In the repository's settings, set the Pages source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  deploy:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/ecostab
            ~/.cargo/registry
            target/wasm
          key: ecostab-${{ hashFiles('Cargo.lock', 'scripts/toolchain.sh') }}
      - run: rustup update --no-self-update stable
      - run: scripts/ecostab build
      - name: Check the golden pins
        run: node --test tests/node/run.test.js
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist
      - id: deployment
        uses: actions/deploy-pages@v4
