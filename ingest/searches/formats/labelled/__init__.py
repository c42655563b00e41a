"""How each producer writes the channels of labelled samples."""
