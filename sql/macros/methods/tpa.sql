{# The total protein approach (Wisniewski et al. 2012):  signal / sum(signal) / mass
   The factor turns mol per g into pmol per mg. #}
{% macro tpa_columns() -%}
    1e9 * {{ share_of(mass_signal()) }} / protein_mass as tpa
{%- endmacro %}

{# A protein's signal that goes with mass, as a sum over its peptides does. #}
{% macro mass_signal(mass='protein_mass') -%}
    case coalesce(intensity_kind, 'mass') when 'mass' then intensity when 'molar' then intensity * {{ mass }} end
{%- endmacro %}
