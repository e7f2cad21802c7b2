# Check every push and pull request, and publish the default branch's book to GitHub Pages.
# `make lint` validates this file against GitHub's schema. It has never been run on GitHub.
name: book

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # .ci/run installs Debian's packages
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # tests/release takes earlier releases from the history
          persist-credentials: false
      # The checkout belongs to the runner's user, and the container runs as root.
      - run: chown -R "$(id -u)" .
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v3
        with:
          path: _build/html # with relcore.pdf in it

  publish:
    needs: check
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
