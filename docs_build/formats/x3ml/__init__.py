"""An X3ML mapping template for the 3M editor, and the generator policy that it needs."""
