"""What the page shows, read from the marts. Every statistic in it is a mart's.

Rows are sorted by their columns in order. `protein` is a place in the `proteins` dataset. Floats
are rounded to four digits, so a number that needs more is cast to a decimal. A query is skipped if
the file lacks a mart that it names. A file of an earlier release may lack columns too.
"""

# Where a file has no studies, this stands for their groups.
NO_MEMBERS = """
    select '' as study, '' as protein_id, '' as member_id, '' as gene limit 0"""

# Temporary tables of what several datasets read, since a working file's marts are views.
LOOKUPS = {
    "abundance": """
        select
            sample_id, protein_id, members, n_peptides, spectral_count, apex, empai, top3, ibaq,
            amount, amount_low, amount_high, amount_unit, amount_method, interval_omits
        from marts.protein_abundance""",
    "z_scores": "from marts.differential_expression",
    "members": "select study, protein_id, member_id, gene from marts.group_members",
    "shown_proteins": """
        select
            row_number() over (order by protein_id) - 1 as protein, protein_id,
            coalesce(min(proteins.gene), min(found.gene)) as gene, min(description) as description
        from (
            select protein_id, null as gene from abundance
            union select protein_id, null from z_scores
            union select member_id, gene from members
        ) as found
        left join marts.proteins as proteins using (protein_id)
        group by protein_id""",
    # The points of one method for each sample keep the page small.
    "mrna_fits": """
        from marts.protein_per_mrna_summary
        where method in ('amount', 'apex', 'ibaq', 'intensity', 'top3', 'tpa', 'spectral_count')
        qualify 1 = row_number() over (
            partition by sample_id order by method = 'spectral_count', method
        )""",
    "mrna": """
        select sample_id, protein_id, mrna_level, protein_level
        from marts.protein_per_mrna semi join mrna_fits using (sample_id, method)
        where mrna_level > 0""",
    "quantities": """
        select study, sample_id, protein_id, quantity, amount, basis
        from marts.protein_quantities""",
    "means": """
        select study, condition, protein_id, quantity, amount, amount_high, replicate_high, n_found
        from marts.condition_abundance""",
}

_QUANTILES = "[0.05, 0.25, 0.5, 0.75, 0.95]"
_BOX = "box[1] as p5, box[2] as p25, box[3] as median, box[4] as p75, box[5] as p95"

DATASETS = {
    # Only `percell demo` describes every protein so.
    "summary": """
        select
            (select count(distinct protein_id) from abundance) as n_proteins,
            exists (
                from information_schema.tables
                where table_schema = 'marts' and table_name = 'protein_quantities'
            ) as knows_studies,
            bool_and(description is not distinct from 'simulated protein') as is_simulated
        from marts.proteins""",
    # That a mart which the page does not show is empty, is of no use to its reader.
    "notes": """
        select distinct level, subject, message from marts.notes
        where level = 'warning'
            or subject in ('protein_changes', 'protein_quantities', 'sample_quality', 'regulation')
            or subject not in (select table_name from information_schema.tables)""",
    "sources": """
        select source, kind, format, n_rows, match_rate::decimal(9, 8) as match_rate
        from marts.sources""",
    "ledger": """
        select source, kind, outcome, ledger.n_rows
        from marts.ingest_ledger as ledger join marts.sources using (source)""",
    "samples": """
        select
            condition, sample_id, n_proteins, apex_scale,
            min(amount_unit) as amount_unit,
            list_sort(list_distinct(list(amount_method))) as amount_methods,
            list_sort(list_distinct(list(interval_omits))) as interval_omits
        from marts.samples left join (
            select distinct sample_id, amount_unit, amount_method, interval_omits
            from abundance where amount is not null
        ) using (sample_id)
        group by all""",
    "model": "select origin, recipe, n_peptides, auc, f_measure from marts.model_performance",
    "roc": "select false_positive_rate, true_positive_rate, threshold from marts.model_roc",
    "calibration": """
        select mean_probability, observed_share, n_peptides from marts.model_calibration""",
    "proteins": "select protein as place, protein_id, gene, description from shown_proteins",
    "other_ids": """
        select protein, string_agg(distinct lower(spelling), ' ' order by lower(spelling)) as ids
        from intermediate.int_protein_keys join shown_proteins using (protein_id)
        where spelling <> protein_id and spelling is distinct from gene group by protein""",
    "reproducibility": """
        select replicate_a, replicate_b, method, r_squared_log, r_squared_linear
        from marts.reproducibility where level = 'sample'""",
    "accuracy": """
        select sample_id, fold_error, method, n_proteins, median_fold_difference,
            max_fold_difference, slope, intercept, unit
        from marts.standard_accuracy""",
    "standards": """
        select sample_id, method, protein, known_amount, estimate, held_out_amount
        from marts.standard_amounts join shown_proteins using (protein_id)""",
    "z_scores": """
        select
            comparison, protein, fold_change, z_score, q_value, replicate_q_value,
            spectral_count_a::decimal(18, 2) as spectral_count_a,
            spectral_count_b::decimal(18, 2) as spectral_count_b,
            coalesce(replicate_q_value, q_value) < 0.05 as is_changed
        from z_scores join shown_proteins using (protein_id)
        where z_score is not null""",
    "enrichment": """
        select comparison, q_value, term, term_name, direction, n_changed_in_term,
            n_detected_in_term, fold_enrichment
        from marts.enrichment where q_value < 0.05""",
    "mrna_fit": """
        select sample_id, method, n_proteins, spearman, r_squared, slope, intercept,
            columns('^(geometric_mean_ratio|ratio_unit)$')
        from mrna_fits""",
    "mrna_histogram": """
        select sample_id, log_ratio_start, log_ratio_end, n_proteins, normal_proteins, r_squared
        from marts.protein_per_mrna_histogram semi join mrna_fits using (sample_id, method)""",
    "quality": f"""
        select study, sample_id, n_proteins, missing_share, scale_factor, replicate_correlation,
            missed_cleavage_share, contaminant_share, is_outlier, resembles, basis, {_BOX}
        from marts.sample_quality left join (
            select sample_id, min(basis) as basis, quantile_cont(quantity, {_QUANTILES}) as box
            from quantities group by sample_id
        ) using (sample_id)""",
    "attributes": "select attribute, sample_id, value, number from marts.sample_attributes",
    "cvs": f"""
        select study, condition, n_proteins, {_BOX}
        from (
            select study, condition, count(*) as n_proteins,
                quantile_cont(cv_percent, {_QUANTILES}) as box
            from marts.condition_abundance
            where cv_percent is not null group by all
        )""",
    "groups": """
        select study, protein, min(name) as name, min(amount_unit) as amount_unit
        from marts.condition_abundance join shown_proteins using (protein_id)
        group by all""",
    "members": """
        select study, member.protein, leader.protein as leader
        from marts.group_members as listed
        join shown_proteins as member on member.protein_id = listed.member_id
        join shown_proteins as leader on leader.protein_id = listed.protein_id
        where member.protein <> leader.protein""",
    "comparisons": "select distinct study, comparison from marts.protein_changes",
    "sides": "select * exclude (study) from marts.comparison_sides",
    # Rounding must not carry a q-value over a limit that the page offers.
    "changes": """
        select
            comparison, protein, log2_fold_change, log2_fold_change_low, log2_fold_change_high,
            p_value,
            case
                when q_value < 0.01 then least(q_value, 0.009999)
                when q_value < 0.05 then least(q_value, 0.04999)
                when q_value < 0.1 then least(q_value, 0.09999)
                else q_value
            end as q_value,
            columns('^(test|n_found_a|n_found_b|caveat)$')
        from marts.protein_changes join shown_proteins using (protein_id)""",
    "regulation": """
        select comparison, protein, regulation.* exclude (study, comparison, protein_id, gene)
        from marts.regulation as regulation join shown_proteins using (protein_id)""",
    "regulation_summary": "select * exclude (study) from marts.regulation_summary",
}

# What each sample has alone. These are large, so a page may hold them for some samples only.
DETAILS = {
    "abundance": """
        select
            sample_id, protein, nullif(members, protein_id) as members, n_peptides,
            spectral_count::decimal(18, 2) as spectral_count,
            amount, amount_low, amount_high, apex, empai, top3, ibaq
        from abundance join shown_proteins using (protein_id)""",
    "mrna": """
        select sample_id, protein, mrna_level, protein_level
        from mrna join shown_proteins using (protein_id)""",
}
