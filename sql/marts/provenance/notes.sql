{{ config(materialized='table') }}

{%- set subjects = [
    'file', 'run', 'pooling', 'channel', 'sample', 'condition', 'enzyme', 'signal', 'level', 'scale', 'model',
    'analysis', 'study', 'quality', 'comparison', 'design', 'total', 'regulation'
] %}
{% for subject in subjects %}
{{ 'union all' if not loop.first }}
select * from {{ ref('int_' ~ subject ~ '_notes') }}
{%- endfor %}
