"""The graph that a model's paths make together, and the parts of it that outputs are about."""
