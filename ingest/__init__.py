"""Files to typed rows: one module a format, and the digest. Knows nothing of marts."""
