"""The one reader of tables: delimited text, workbooks and Parquet, as people save them.

`text` and `workbook` give lines, `preview` finds the header among the first of them, `split`
cuts the rest into Arrow columns, and `table` offers those to SQL, typed by `values`.
"""
