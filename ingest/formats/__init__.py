"""One module for each search engine's output."""
