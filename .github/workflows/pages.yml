# Tests the site, then publishes it. In the repository's settings, set Pages → Source to "GitHub Actions" once.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

concurrency: pages

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    # Debian with Python 3.11. Ubuntu has no Chromium or Firefox package that .ci/run could install.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      # Installs, builds and runs every test, so the site that passed is the one deployed.
      # Its addresses are relative, so it needs no base path.
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/app

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
