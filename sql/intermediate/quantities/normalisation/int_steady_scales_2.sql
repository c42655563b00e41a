{{ config(materialized='table', tags=['per_study', 'transient']) }}

{{ steady_scales('int_steady_scales_1') }}
