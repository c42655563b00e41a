"""The numerical side of testing changes. docs/studies.md has the model; moderation is in SQL.

A matrix has a row for each protein and a column for each sample.
"""
