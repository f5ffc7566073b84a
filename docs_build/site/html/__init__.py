"""The HTML of tables, diagrams and descriptions, with its stylesheet and script."""
