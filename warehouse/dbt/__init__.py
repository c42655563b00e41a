"""A small runner for dbt projects."""
