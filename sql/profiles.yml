# For building this project with dbt, on a warehouse that percell has built once.
percell:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: "{{ env_var('PERCELL_DB', 'percell.duckdb') }}"
      plugins:
        - module: percell.dbt_plugin
