with factors as (
    {{ response_factors() }}
)

{{ with_labels('factors', has_proteins=false) }}
