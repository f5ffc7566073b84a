"""What a model asks of data. `refmodels validate` and the SHACL shapes both follow these rules."""
