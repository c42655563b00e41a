{# The raw tables whose rows name a protein by an id. #}
{% macro id_tables() -%}
    {{ return([
        'mrna', 'protein_references', 'expected_peptides', 'standards', 'properties',
        'annotations', 'coding_sequences'
    ]) }}
{%- endmacro %}

{# Those of them whose columns serve samples. #}
{% macro level_tables() -%}
    {{ return(['mrna', 'protein_references', 'standards']) }}
{%- endmacro %}

{# A staged table of protein levels, by protein. Rows that name one protein are averaged. #}
{% macro protein_levels(relation, serves_samples=false) -%}
    select
        levels.source_id,
        levels.column_name,
        levels.name,
        levels.unit,
        matches.protein_id,
        avg(levels.level) as level
    from {{ relation }} as levels
    {%- if serves_samples %}
    inner join {{ ref('int_level_matches') }} as matches
        on levels.source_id = matches.source_id and levels.id = matches.id
    {%- else %}
    inner join {{ ref('int_id_matches') }} as matches on levels.id = matches.id
    {%- endif %}
    where matches.is_first
    group by levels.source_id, levels.column_name, levels.name, levels.unit, matches.protein_id
{%- endmacro %}

{# The levels that serve each sample, by name. Several columns or files of one name are averaged. #}
{% macro sample_levels(relation) -%}
    select
        serving.sample_id,
        levels.name,
        levels.unit,
        levels.protein_id,
        avg(levels.level) as level
    from {{ relation }} as levels
    inner join {{ ref('int_sample_levels') }} as serving
        on levels.source_id = serving.source_id and levels.column_name = serving.column_name
    group by serving.sample_id, levels.name, levels.unit, levels.protein_id
{%- endmacro %}

{# The attomoles in one of a unit; NULL if it is not molar. #}
{% macro attomoles(unit) -%}
    case {{ unit }} when 'amol' then 1e0 when 'fmol' then 1e3 when 'pmol' then 1e6 when 'nmol' then 1e9 end
{%- endmacro %}
