"""The pages' own words, numbers and dates, in the readers' language."""

from docs_build.phrases.loading import load_phrases
from docs_build.phrases.phrases import ENGLISH, Phrases, fill, is_right_to_left, translatable

__all__ = ["ENGLISH", "Phrases", "fill", "is_right_to_left", "load_phrases", "translatable"]
