"""Counts and samples from real data."""

from docs_build.data.counts.coverage import Coverage
from docs_build.data.counts.csv import counts_csv
from docs_build.data.counts.measuring import measure

__all__ = ["Coverage", "counts_csv", "measure"]
