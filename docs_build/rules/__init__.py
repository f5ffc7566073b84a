"""What a model asks of data. `refmodels validate`, the shapes and the other exports follow it."""
