"""Tables of fields, in spreadsheets and pages.

`readers` imports from `fields`, as finding a table in untidy text takes knowing what its headings
and paths look like. `fields` sees only the grids of `grid`, and never imports from `readers`.
"""
