-- Each term's tested and changed proteins, for each comparison and direction. A change has a q-value under
-- 0.05. With one sample a side there is none, and spectra are judged by |Z| > 2.58 (Lu et al. 2007).
-- A difference among several groups has no direction, and counts as `any`.
-- The classes of regulation are directions too, each among all the genes that have a class.
{%- set z = proportion_z_score('count_a', 'total_a', 'count_b', 'total_b') %}

with judged as (
    select
        changes.comparison,
        study_groups.protein_id,
        study_groups.members,
        changes.log2_fold_change as change,
        changes.q_value < 0.05 as has_changed
    from {{ ref('int_changes') }} as changes
    inner join {{ ref('int_study_groups') }} as study_groups
        on changes.study = study_groups.study and changes.protein_number = study_groups.protein_number
    where changes.q_value is not null
    union all
    select
        comparison, protein_id, protein_id as members,
        {{ z }} as change,
        abs({{ z }}) > 2.58 as has_changed
    from {{ ref('int_compared_proteins') }}
    where comparison in (
        select designs.comparison from {{ ref('int_designs') }} as designs
        where designs.residual_df = 0
    )
),

directions as (
    select distinct terms.comparison, directions.direction, directions.sign
    from {{ ref('int_quantified_terms') }} as terms
    inner join (values ('up', 1), ('down', -1), ('any', 1)) as directions (direction, sign)
        on (terms.role = 'among') = (directions.direction = 'any')
    where terms.is_compared
),

detected as (
    select
        judged.comparison,
        directions.direction,
        judged.protein_id,
        judged.members,
        case when judged.has_changed and sign(judged.change) = directions.sign then 1 else 0 end as changed
    from judged
    inner join directions on judged.comparison = directions.comparison
    union all
    select
        genes.comparison,
        classes.direction,
        study_groups.protein_id,
        study_groups.members,
        case when genes.regulation = classes.direction then 1 else 0 end as changed
    from {{ ref('int_regulation') }} as genes
    inner join {{ ref('int_study_groups') }} as study_groups
        on genes.study = study_groups.study and genes.protein_number = study_groups.protein_number
    cross join (values ('follows_mrna'), ('buffered'), ('protein_only'), ('opposite')) as classes (direction)
    where genes.regulation is not null
),

totalled as (
    select
        *,
        count(*) over (partition by comparison, direction) as n_detected,
        sum(changed) over (partition by comparison, direction) as n_changed
    from detected
),

members as (
    select *, unnest(string_split(members, ';')) as member_id from totalled
),

-- A group is in every term of any of its members, once.
annotated as (
    select distinct
        members.comparison,
        members.direction,
        members.protein_id,
        members.changed,
        members.n_changed,
        members.n_detected,
        terms.term
    from members
    inner join {{ ref('int_term_proteins') }} as terms on members.member_id = terms.protein_id
),

terms as (
    select term, min(term_name) as term_name, min(category) as category
    from {{ ref('int_term_proteins') }}
    group by term
)

select
    annotated.comparison,
    annotated.direction,
    terms.term,
    terms.term_name,
    terms.category,
    cast(sum(annotated.changed) as bigint) as n_changed_in_term,
    count(*) as n_detected_in_term,
    cast(max(annotated.n_changed) as bigint) as n_changed,
    max(annotated.n_detected) as n_detected
from annotated
inner join terms on annotated.term = terms.term
group by annotated.comparison, annotated.direction, terms.term, terms.term_name, terms.category
having count(*) >= 2
