{# APEX (Lu et al. 2007; Vogel and Marcotte 2008, eq. 1):  C (n p / O) / sum(n p / O)
   n is a protein's spectra, p the probability of its identification, and O its expected peptides. #}
{% macro apex_columns() -%}
    {%- set n, p, O = 'spectral_count', 'coalesce(protein_probability, 1)', positive('expected_peptides') -%}
    {%- set C = apex_constant('sum(cast(is_confident as integer)) over (partition by sample_id)') -%}
    {%- set corrected %}{{ n }} * {{ p }} / {{ O }}{% endset -%}
    {{ C }} * {{ share_of(corrected) }} as apex,
    {{ divide(C, 'sum(' ~ corrected ~ ') over (partition by sample_id)') }} as apex_factor,
    {{ C }} as apex_total,
    {{ apex_scale() }} <> 'relative' as is_apex_per_cell
{%- endmacro %}

{# C: the molecules in a cell, or so many for each protein identified, or 1. #}
{% macro apex_constant(n_proteins) -%}
    coalesce(total_molecules, {{ number(var('molecules_per_protein')) }} * {{ n_proteins }}, 1)
{%- endmacro %}

{% macro apex_scale() -%}
    case
        when total_molecules is not null then 'total_molecules'
        else '{{ 'molecules_per_protein' if var('molecules_per_protein') else 'relative' }}'
    end
{%- endmacro %}
