"""What is known of proteins' amounts, as queries on an experiment's warehouse.

Each gives protein_id, unit, family and truth, and may give the condition in which that holds.
Truths are on one scale within a family. Paralogs that fill one place in a complex are one unit, and
add up.
"""

from dataclasses import dataclass

KNOWN, EQUAL, SUBUNITS, YARDSTICKS = KINDS = (
    "known amounts",
    "equal amounts",
    "subunits",
    "yardsticks",
)


@dataclass(frozen=True)
class Truth:
    kind: str
    query: str  # DATA stands for the data folder


_YEAST = """
select protein_id, gene, coalesce("Gene Names (ordered locus)", protein_id) as orf
from marts.proteins
left join read_csv('DATA/yeast/uniprot_to_orf.tsv.gz', delim = '\t') on protein_id = Entry
where Entry is not null or regexp_matches(protein_id, '^Y[A-P][LR][0-9]{3}[CW]')
"""

_ECOLI = """
select proteins.protein_id, coalesce(gene_name, gene) as gene
from marts.proteins left join read_csv('DATA/ecoli/names.csv') using (protein_id)
"""


def _subunits(proteins: str, *, but: str, **complexes: str) -> Truth:
    family = " ".join(
        f"when regexp_full_match(gene, '{genes}') then '{name}'"
        for name, genes in complexes.items()
    )
    query = f"""
        select protein_id, regexp_replace(gene, '([0-9])[AB]$', '\\1') as unit,
            case {family} end as family, 1 as truth
        from ({proteins}) where family is not null and not regexp_full_match(gene, '{but}')
    """
    return Truth(SUBUNITS, query)


def _yardstick(proteins: str, key: str, file: str, its_key: str, value: str) -> Truth:
    query = f"""
        select protein_id, ours.{key} as unit, '' as family,
            avg(try_cast("{value}" as double)) as truth
        from ({proteins}) as ours
        join read_csv('DATA/{file}', delim = '\t', comment = '#', header = true, all_varchar = true,
            encoding = 'latin-1') as theirs on ours.{key} = theirs."{its_key}"
        group by all having truth > 0
    """
    return Truth(YARDSTICKS, query)


TRUTHS = {
    "UPS2": Truth(
        KNOWN,
        """select "Protein Id" as protein_id, protein_id as unit, '' as family, Amount as truth
        from read_csv('DATA/ups2/amounts.txt')""",
    ),
    "iPRG spikes": Truth(
        KNOWN,
        """select protein as protein_id, protein as unit, '' as family, truth, condition
        from (unpivot 'DATA/iprg2015/spike_amounts.tsv' on columns('mix')
            into name condition value truth)""",
    ),
    "UPS1": Truth(
        EQUAL,
        """select protein_id, regexp_extract(protein_id, '\\w+ups') as unit, '' as family,
            1 as truth
        from marts.proteins where unit <> ''""",
    ),
    # RPL40 and RPS31 are fused to ubiquitin. A ribosome has four copies of rplL, and may lack rpsA.
    "yeast subunits": _subunits(
        _YEAST,
        but="RPL40[AB]|RPS31",
        ribosome="RP[LS][0-9]+[AB]?",
        proteasome="PRE[0-9]+|PUP[123]|SCL1",
        cct="TCP1|CCT[2-8]",
    ),
    "E. coli subunits": _subunits(_ECOLI, but="rplL|rpsA", ribosome="rp[lms][A-Y]"),
    "yeast ribosome profiling": _yardstick(
        _YEAST, "orf", "yeast/protein/subtelny2014_ribosome_profiling.tsv.gz", "orf", "rpf.rpkm"
    ),
    "GFP": _yardstick(_YEAST, "orf", "yeast/protein/newman2006.txt", "orf", "avg.yepd.abund"),
    "western blots": _yardstick(
        _YEAST, "orf", "yeast/protein/ghaemmaghami2003.txt", "orf", "abund"
    ),
    "E. coli ribosome profiling": _yardstick(
        _ECOLI, "gene", "ecoli/li2014_synthesis.tsv.gz", "protein", "MOPS minimal"
    ),
}
