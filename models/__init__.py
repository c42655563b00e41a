"""Peptide features, classifiers and the UDF. Knows nothing of files or tables."""
