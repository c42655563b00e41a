"""The dbt project: every formula and statistic."""
