-- The pH at which a protein has no net charge, with the pK values of Bjellqvist et al. 1993 and 1994.
-- Charge falls as pH rises, so its zero lies between two steps of 0.1, and is interpolated.
{%- set bases = {'k': 10.0, 'r': 12.0, 'h': 5.98} %}
{%- set acids = {'d': 4.05, 'e': 4.45, 'c': 9.0, 'y': 10.0} %}
{%- set n_terminal = {'A': 7.59, 'M': 7.0, 'S': 6.93, 'P': 8.36, 'T': 6.82, 'V': 7.44, 'E': 7.7} %}

with steps as (
    select {{ each_integer(0, 140) }} as step
),

acidities as (
    select
        step,
        power(10, -step / 10) as protons
    from steps
),

proteins as (
    select
        *,
        power(10, -case left(sequence, 1)
            {%- for residue, pk in n_terminal.items() %}
            when '{{ residue }}' then {{ pk }}
            {%- endfor %}
            else 7.5
        end) as n_terminal_k,
        power(10, -case right(replace(sequence, '*', ''), 1)
            when 'D' then 4.55
            when 'E' then 4.75
            else 3.55
        end) as c_terminal_k
    from {{ ref('int_proteins') }}
    where protein_length > 0
),

grid as (
    select proteins.*, acidities.* from proteins cross join acidities
),

-- Each group holds a proton with the chance [H] / ([H] + K). Without it, an acid has the charge -1.
charges as (
    select
        protein_id,
        step,
        protons / (protons + n_terminal_k) + protons / (protons + c_terminal_k)
        {%- for group in [bases, acids] %}
        {%- for residue, pk in group.items() %}
        + n_{{ residue }} * protons / (protons + {{ '%.12e' | format(10 ** -pk) }})
        {%- endfor %}
        {%- endfor %}
        - (1 + n_{{ acids | join(' + n_') }}) as charge
    from grid
)

select
    protein_id,
    (
        max(step) filter (where charge > 0)
        + 1 / (1 - max(charge) filter (where charge <= 0) / min(charge) filter (where charge > 0))
    ) / 10 as isoelectric_point
from charges
group by protein_id
