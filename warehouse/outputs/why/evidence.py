"""What one sample has of one protein: its peptides, who shares them, and the rows left out."""

from collections import defaultdict
from functools import cached_property

from percell.ingest.base.wording import some
from percell.outputs.status import Row
from percell.outputs.why.layout import number, paragraph, percent, section, table
from percell.outputs.why.lookup import Lookup
from percell.outputs.wording import counted
from percell.storage.statements import scalar

_SHOWN_PEPTIDES = 25
_ITS_PEPTIDES = "select peptide_id from staging.stg_peptide_matches where protein_id = $1"
# Of a row in the files: it has one of the protein's peptides, or has none and names the protein.
_IS_ITS_ROW = f"""
    case when peptide is null
        then list_contains(
            regexp_split_to_array(concat_ws(';', listed_protein, members), '[;|]'), $1
        )
        else peptide in (select peptide from raw.peptides where peptide_id in ({_ITS_PEPTIDES}))
    end
"""
_IS_ITS_PLEX = "plex_key = (select min(plex_key) from intermediate.int_runs where sample_id = $2)"
_SHARING = {
    "distribute": "A shared peptide is divided in proportion to each protein's unique signal.",
    "razor": "A shared peptide goes to the protein that has the most peptides.",
    "unique": "A shared peptide counts for no protein.",
}


def best_sample(lookup: Lookup, protein: str) -> str | None:
    """Where it has the most evidence, or failing that, where any row has to do with it."""
    queries = [
        "select sample_id from intermediate.int_protein_counts"
        " where is_present and contains(';' || members || ';', ';' || $1 || ';')"
        " order by is_confident desc, n_peptides desc, spectral_count desc, intensity desc, 1",
        "select samples.sample_id from intermediate.int_peptide_shares"
        " join intermediate.int_sample_keys as samples using (plex_key)"
        f" where role = 'sample' and peptide_id in ({_ITS_PEPTIDES})"
        " group by 1 order by count(distinct peptide_id) desc, 1",
        "select sample_id from staging.stg_identifications"
        " join intermediate.int_runs using (source_id, run_in_file)"
        f" where role = 'sample' and {_IS_ITS_ROW} group by 1 order by count(*) desc, 1",
    ][: 2 + lookup.has_rows_of_files]
    return next(filter(None, (scalar(lookup.connection, q, protein) for q in queries)), None)


class Evidence:
    def __init__(self, lookup: Lookup, protein: str, sample: str) -> None:
        self.lookup, self.protein, self.sample = lookup, protein, sample

    @cached_property
    def group(self) -> Row | None:
        """The row of int_protein_counts that it leads, or else is a member of."""
        found = self._rows(
            "from intermediate.int_protein_counts where sample_id = $2"
            " and (protein_id = $1 or contains(';' || members || ';', ';' || $1 || ';'))"
            " order by protein_id <> $1, is_confident desc, protein_id"
        )
        return found[0] if found else None

    @property
    def members(self) -> set[str]:
        return set(self.group["members"].split(";")) if self.group else set()

    @cached_property
    def claims(self) -> list[list[Row]]:
        """For each of its accepted peptides, strongest first, the groups that contain it."""
        rows = self._rows(f"""
            with shares as (
                from intermediate.int_peptide_shares where {_IS_ITS_PLEX} and peptide_id is not null
            )
            select shares.*, spelled.peptide
            from shares
            join (
                select peptide_id,
                    arg_max(peptide, contains(coalesce(sequence, ''), peptide)) as peptide
                from raw.peptides, intermediate.int_proteins where protein_id = $1 group by 1
            ) as spelled using (peptide_id)
            where protein_id = $1 or peptide_id in ({_ITS_PEPTIDES})
            order by intensity desc, spectral_count desc, peptide, share desc, protein_id
        """)
        by_peptide = defaultdict(list)
        for row in rows:
            by_peptide[row["peptide_id"], row["listed_id"]].append(row)
        return list(by_peptide.values())

    @cached_property
    def rejected(self) -> list[Row]:
        """Its rows that failed before any protein had them, by outcome."""
        if not self.lookup.has_rows_of_files:
            return []
        return self._rows(f"""
            select outcome, count(*) as n_rows, min(psm_q_value) as q_value,
                coalesce(list(distinct peptide order by peptide) filter (peptide is not null), [])
                    as peptides
            from {self.lookup.within(self.sample, "intermediate.int_judged_hits")}
            where {_IS_ITS_PLEX} and outcome <> 'accepted' and {_IS_ITS_ROW}
            group by outcome order by n_rows desc, outcome
        """)

    def peptides(self) -> str:
        if not self.claims:
            return ""
        is_unique = [all(self._is_own(c) and c["is_unique"] for c in cs) for cs in self.claims]
        pairs = list(zip(self.claims, is_unique, strict=True))
        shared = [claims for claims, unique in pairs if not unique]
        sole = [claims for claims, unique in pairs if unique]
        # Each kind has half of the lines, and what the other leaves.
        rows = sole[: max(_SHOWN_PEPTIDES - len(shared), _SHOWN_PEPTIDES // 2)]
        rows += shared[: _SHOWN_PEPTIDES - len(rows)]
        headers = ["peptide", "spectra", "intensity", "its share", "the rest goes to"]
        parts = [table(headers, [self._peptide(claims, bool(shared)) for claims in rows], "<>>><")]
        if more := len(self.claims) - len(rows):
            parts.append(f"and {more:,} weaker; detail.peptides has all that count")
        is_leader = self.group and self.group["protein_id"] == self.protein
        if self.group and is_leader and self.group["channel_intensity"]:
            parts.append(paragraph(self._split()))
        elif self.group and is_leader:
            spectra, signal = (number(self.group[key]) for key in ("spectral_count", "intensity"))
            sums = [spectra and f"{spectra} spectra", signal and f"an intensity of {signal}"]
            if any(sums):
                parts.append(f"In all it has {' and '.join(filter(None, sums))}.")
        if any(claim["listed_id"] for claims in self.claims for claim in claims):
            parts.append("The file gives each peptide to a protein itself, and that is kept.")
        elif shared:
            parts.append(paragraph(_SHARING[self.lookup.setting("shared_peptides")]))
        return section(f"Peptides: {len(sole):,} unique, {len(shared):,} shared", *parts)

    def left_out(self) -> str:
        lines = []
        for row in self.rejected:
            line = f"{counted(row['n_rows'], 'row')}, {row['outcome']}"
            if row["outcome"] == "above FDR":
                limit = self.lookup.setting("max_psm_q_value")
                line += f" (q {number(row['q_value'], 2)} at best; max_psm_q_value is {limit})"
            lines.append(paragraph(line + (f": {some(p, 3)}" if (p := row["peptides"]) else "")))
        return section("Left out (detail.spectra has each row)", *lines)

    def _split(self) -> str:
        """Of a labelled sample, whose peptides are those of its plex."""
        [row] = self._rows("""
            select plex_id, label, share, intensity from (
                select sample_id, share from intermediate.int_channel_shares
                join intermediate.int_sample_keys using (sample_key)
                where sample_id = $2 and protein_id = $1
            )
            join intermediate.int_channels using (sample_id)
            join (from intermediate.int_protein_counts where protein_id = $1) using (sample_id)
            order by label limit 1
        """)
        level = f", so an intensity of {number(row['intensity'])}" if row["intensity"] else ""
        return (
            f"These are of the whole plex {row['plex_id']}. Its channel {row['label']} has"
            f" {percent(row['share'])} of the protein's signal in all channels{level}."
        )

    def _peptide(self, claims: list[Row], has_shares: bool) -> list[str]:
        first, own = claims[0], next(filter(self._is_own, claims), None)
        key = "intensity_share" if first["intensity"] else "share"
        share = percent(own[key] if own else 0)
        if own and first["spectral_count"] and percent(own["share"]) != share:
            share += f" ({percent(own['share'])} of spectra)"
        others = sorted((c for c in claims if c is not own), key=lambda claim: -claim[key])
        rest = [f"{self.lookup.name(c['protein_id'])} {percent(c[key])}" for c in others]
        return [
            first["peptide"],
            number(first["spectral_count"]),
            number(first["intensity"]),
            share * has_shares,
            some(rest, 2) if rest else "",
        ]

    def _is_own(self, claim: Row) -> bool:
        return bool(claim["protein_id"] == self.protein)

    def _rows(self, query: str) -> list[Row]:
        return self.lookup.rows(query, self.protein, self.sample)
