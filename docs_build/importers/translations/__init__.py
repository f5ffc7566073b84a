"""`refmodels import FILE --language fr`: translations for the fields that a project has."""
