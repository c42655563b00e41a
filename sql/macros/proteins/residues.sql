{% macro residues() -%}
    {{ return('ACDEFGHIKLMNPQRSTVWY' | list) }}
{%- endmacro %}

{# The sum, over a row's residue counts n_a to n_y, of a value for each residue. #}
{% macro residue_sum(values) -%}
    (
        {%- for residue, value in values.items() %}
        {{ '+' if not loop.first }} n_{{ residue | lower }} * {{ number(value) }}
        {%- endfor %}
    )
{%- endmacro %}

{# The average mass in Da of a row's residues and one water. X, U, B and the like weigh 110. #}
{% macro protein_mass() -%}
    {{ residue_sum({
        'A': 71.0779, 'C': 103.1429, 'D': 115.0874, 'E': 129.1140, 'F': 147.1739,
        'G': 57.0513, 'H': 137.1393, 'I': 113.1576, 'K': 128.1723, 'L': 113.1576,
        'M': 131.1961, 'N': 114.1026, 'P': 97.1152, 'Q': 128.1292, 'R': 156.1857,
        'S': 87.0773, 'T': 101.1039, 'V': 99.1311, 'W': 186.2099, 'Y': 163.1733
    }) }}
    + 110 * (protein_length - n_{{ residues() | join(' - n_') | lower }})
    + 18.0153
{%- endmacro %}

{# Up to four residues on either side of a peptide. #}
{% macro flanks(sequence, start, length) -%}
    substring({{ sequence }}, greatest({{ start }} - 4, 1), least({{ start }} - 1, 4)) as flank_before,
    substring({{ sequence }}, {{ start }} + {{ length }}, 4) as flank_after
{%- endmacro %}
