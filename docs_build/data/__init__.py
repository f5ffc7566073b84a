"""Counts, samples and validation of real data."""

from docs_build.data.counts.coverage import Coverage
from docs_build.data.counts.csv import counts_csv
from docs_build.data.measuring import LastStore, measure

__all__ = ["Coverage", "LastStore", "counts_csv", "measure"]
