"""Mascot's CSV export: the table of protein hits, between titled blocks."""

import re

from percell.ingest.formats.declared import Layout
from percell.ingest.plans import Plan


def _protein_hits(plan: Plan) -> None:
    table = plan.table
    table.end = rb'"?(Queries|Peptide matches not assigned[^\n]*?)"?[,;\t]"?-----'
    table.spill = len(table.headers)  # a protein's first row may end with its emPAI
    plan.take(peptide="pep_seq", charge="pep_exp_z", spectrum="pep_query", rank="pep_rank")
    plan.take(protein="prot_acc", score="pep_score")
    plan.count_spectra()
    places = plan.text("pep_var_mod_pos")
    plan.fields["modified_peptide"] = f"{plan.fields['peptide']} || '[' || {places} || ']'"

    above = "\n".join(table.header.page.lines[: table.header.line])
    plan.is_labelled = bool(
        re.search(r"(?im)^\W*(fixed mod|quantitation).*(tmt|itraq|silac)", above)
    )
    threshold = re.search(r"(?im)^\W*Significance threshold\W+(\d[\d.,]*\d)", above)
    expect = table.find("pep_expect")
    if threshold and expect is not None:
        limit = float(threshold[1].replace(",", "."))
        plan.exclude("not significant", f"{table.number(expect, 0)} > {limit}")


LAYOUTS = (Layout("protein hits", ("prot_acc", "pep_query", "pep_seq"), _protein_hits),)
