"""From the project's files to the raw tables."""
