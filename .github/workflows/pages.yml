# Checks and builds the site at every change, and publishes it from the default branch.
# Do this once on GitHub: under Settings > Pages, set Source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      pages: read # to learn the site's address
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 2 # a pull request's merge commit, and its base branch
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: Install
        run: python -m pip install .
      - name: Compare with the base branch
        if: github.event_name == 'pull_request'
        continue-on-error: true # an error in the base branch must not block its own fix
        run: refmodels diff HEAD^1 --format markdown >> "$GITHUB_STEP_SUMMARY"
      - name: Check the models
        run: refmodels check --strict --format github
      - name: Find the site's address
        id: pages
        if: github.ref_name == github.event.repository.default_branch
        uses: actions/configure-pages@v6
      - name: Build the site
        run: mkdocs build --strict
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
          REPO_URL: ${{ github.server_url }}/${{ github.repository }}
          EDIT_URI: edit/${{ github.event.repository.default_branch }}/docs/
      - if: github.ref_name == github.event.repository.default_branch
        uses: actions/upload-pages-artifact@v5
        with:
          path: site

  deploy:
    if: github.ref_name == github.event.repository.default_branch
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
