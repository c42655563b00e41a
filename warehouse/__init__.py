"""Protein molecules per cell from shotgun proteomics, in a DuckDB file."""
