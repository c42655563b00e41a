"""The same job on Apache Spark: executors parse the files and compute the translated models."""
