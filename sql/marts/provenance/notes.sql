{{ config(materialized='table') }}

select * from {{ ref('int_file_notes') }}
union all
select * from {{ ref('int_sample_notes') }}
union all
select * from {{ ref('int_method_notes') }}
union all
select * from {{ ref('int_response_notes') }}
union all
select * from {{ ref('int_learning_notes') }}
union all
select * from {{ ref('int_accuracy_notes') }}
union all
select * from {{ ref('int_analysis_notes') }}
union all
select * from {{ ref('int_enzyme_notes') }}
union all
select * from {{ ref('int_signal_notes') }}
union all
select * from {{ ref('int_quality_notes') }}
union all
select * from {{ ref('int_comparison_notes') }}
union all
select * from {{ ref('int_design_advice') }}
union all
select * from {{ ref('int_protein_list_notes') }}
union all
select * from {{ ref('int_scaling_notes') }}
