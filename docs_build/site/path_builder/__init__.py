"""The page that helps to write a path. Python works out what fits, and its script looks it up."""
