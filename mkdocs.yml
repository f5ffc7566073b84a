site_name: mkdocs-refmodels
site_description: Publish CIDOC CRM and Linked Art reference data models with MkDocs
# The Pages workflow sets these.
site_url: !ENV SITE_URL
repo_url: !ENV REPO_URL
edit_uri: !ENV EDIT_URI

theme:
  name: material
  custom_dir: overrides
  font: false  # Material's fonts come from another host
  features:
    - content.action.edit
    - content.code.copy
    - navigation.indexes
    - navigation.instant
    - navigation.tabs
    - navigation.top
    - toc.integrate
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle: {icon: material/weather-night, name: Switch to dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle: {icon: material/weather-sunny, name: Switch to light}

plugins:
  - search
  - refmodels:
      path_builder: true
hooks: [hooks/draw_paths.py, hooks/key_tables.py, hooks/command_tables.py]
extra_css: [manual.css]

markdown_extensions:
  - admonition
  - toc: {permalink: true}
  - pymdownx.tabbed: {alternate_style: true}
  - pymdownx.superfences:
      custom_fences:
        - {name: path, class: path}

validation:
  anchors: warn
  omitted_files: warn

nav:
  - Home: index.md
  - Guide:
      - tutorial.md
      - sources.md
      - paths.md
      - nested-collections.md
      - controlled-terms.md
      - checking.md
      - importing.md
      - publishing.md
      - reading.md
  - Tasks:
      - data.md
      - validation.md
      - languages.md
      - translating.md
      - comparing.md
      - libraries.md
      - existing-site.md
      - linking.md
      - customising.md
      - hosts.md
      - ontologies.md
  - Reference:
      - commands.md
      - keys.md
      - path-notation.md
      - findings.md
      - data-rules.md
      - exports.md
      - Import formats:
          - import-rules.md
          - import-tables.md
          - import-pages.md
          - import-x3ml.md
          - import-arches.md
          - import-wisski.md
      - templates.md
      - api.md
      - upgrading.md
      - glossary.md
      - credits.md
      - For contributors:
          - architecture.md
          - performance.md
          - testing.md
  - Models: models/
  - Collections: collections/
  - Fields: fields/
  - Vocabularies: vocabularies/
  - Path builder: path-builder.md
  - Data report: data-report.md
  - Changes: changes.md
