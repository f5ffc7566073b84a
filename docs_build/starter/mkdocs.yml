site_name: Our models

# On GitHub, .github/workflows/pages.yml fills in these three. To publish in another way, or to see
# the edit links in your preview, replace each `!ENV ...` as its comment shows.
site_url: !ENV SITE_URL # https://ACCOUNT.github.io/REPOSITORY/
repo_url: !ENV REPO_URL # https://github.com/ACCOUNT/REPOSITORY
edit_uri: !ENV EDIT_URI # edit/main/docs/

theme:
  name: material
  custom_dir: overrides
  font: false # the reader's own fonts, so that nothing is loaded from another site
  features:
    - content.action.edit
    - content.code.copy
    - navigation.indexes
    - navigation.top
    - search.highlight
    - toc.integrate # a model's sections, in the menu
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle:
        icon: material/weather-night
        name: Switch to dark mode
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle:
        icon: material/weather-sunny
        name: Switch to light mode

plugins:
  - search
  - refmodels:
      path_builder: true # a page that helps to write a field's path
