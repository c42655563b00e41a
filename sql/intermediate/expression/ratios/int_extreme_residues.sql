-- Each residue's count in the 50 highest and the 50 lowest proteins of a measure: anywhere in them,
-- and at the N terminus, after an initiator methionine. Under 100 proteins, the two would overlap.
{%- set keys = 'sample_id, method, measure' %}

with ranked as (
    select
        *,
        row_number() over (
            partition by {{ keys }} order by cast(level as float) desc, protein_id asc
        ) as place,
        count(*) over (partition by {{ keys }}) as n_proteins
    from {{ ref('int_protein_measures') }}
    where protein_id in (
        select proteins.protein_id from {{ ref('int_proteins') }} as proteins
        where proteins.protein_length > 1
    )
),

extremes as (
    select
        ranked.sample_id,
        ranked.method,
        ranked.measure,
        ranked.place <= 50 as is_top,
        substr(proteins.sequence, case when proteins.sequence like 'M%' then 2 else 1 end, 1) as terminal,
        proteins.*
    from ranked
    inner join {{ ref('int_proteins') }} as proteins on ranked.protein_id = proteins.protein_id
    where ranked.n_proteins >= 100 and (ranked.place <= 50 or ranked.place > ranked.n_proteins - 50)
),

letters as (
    select unnest(string_split('{{ residues() | join(" ") }}', ' ')) as residue
)

select
    {{ keys }},
    extremes.is_top,
    letters.residue,
    sum(case letters.residue
        {%- for residue in residues() %}
        when '{{ residue }}' then extremes.n_{{ residue | lower }}
        {%- endfor %}
    end) as n_anywhere,
    count(*) filter (where extremes.terminal = letters.residue) as n_terminal
from extremes
cross join letters
group by {{ keys }}, extremes.is_top, letters.residue
