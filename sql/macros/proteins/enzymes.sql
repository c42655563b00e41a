{# The known enzyme that suits peptides best, for each value of the columns `keys`. `patterns` counts the
   peptides, as `n`, by `ended_by` and `cleaved_by` of int_peptides. `best_ended` is the share with both
   ends at that enzyme's sites, and `best_cleaved` the share that also holds no site.
   Trypsin's sites end all of Lys-C's peptides, so the sites left uncut decide between them.
   Trypsin, and an enzyme's plain rule, give way only to a clearly better one. `percell init` asks this too. #}
{% macro best_enzyme(patterns, keys) -%}
    with listed as (
        select
            *,
            unnest(string_split(ended_by, ';')) as enzyme
        from (select *, sum(n) over (partition by {{ keys }}) as n_peptides from {{ patterns }}) as totals
    ),

    fits as (
        select
            {{ keys }},
            enzyme,
            cast(max(n_peptides) as bigint) as n_peptides,
            sum(case when enzyme <> '' then n else 0 end) / max(n_peptides) as best_ended,
            sum(case when instr(';' || cleaved_by || ';', ';' || enzyme || ';') > 0 then n else 0 end)
            / max(n_peptides) as best_cleaved
        from listed
        group by {{ keys }}, enzyme
    ),

    rivals as (
        select * from fits
        qualify best_ended >= 0.85 * max(best_ended) over (partition by {{ keys }})
    ),

    tied as (
        select * from rivals
        qualify
            (max(best_cleaved) over (partition by {{ keys }}) - best_cleaved) * n_peptides
            < greatest(0.03 * n_peptides, 1) + 1e-9
    )

    select * from tied
    qualify row_number() over (partition by {{ keys }} order by enzyme not like 'trypsin%', enzyme) = 1
{%- endmacro %}
