"""The experiments of the panel: how to read each, and which truths it can be held to."""

from dataclasses import dataclass

from mixtures_truth import MIXTURES


@dataclass(frozen=True)
class Experiment:
    name: str
    project: str  # DATA stands for the data folder
    truths: tuple[str, ...]
    is_held_out: bool  # from the design of the response model and of the intervals
    has_intensities: bool = True
    has_counts: bool = False


YEAST = ("yeast subunits", "yeast ribosome profiling", "GFP", "western blots")
ECOLI = ("E. coli subunits", "E. coli ribosome profiling")


def _project(proteomes: list[str], path: str, settings: str = "", **columns: str) -> str:
    named = ", ".join(f'{role} = "{header}"' for role, header in columns.items())
    return "".join(
        [
            f"[settings]\n{settings}\n",
            *(f'[[proteome]]\npath = "DATA/{file}"\n' for file in proteomes),
            f'[[identifications]]\npath = "DATA/{path}"\n',
            f"columns = {{ {named} }}\n" if columns else "",
        ]
    )


def _ups_in_yeast(path: str, **columns: str) -> str:
    return _project(["ups2/proteome.fasta.gz"], path, 'enzyme = "trypsin/p"', **columns)


def _ups1(file: str, **more: str) -> str:
    return _ups_in_yeast(f"ups1/{file}", peptide="Sequence", spectral_count="MS_MS_Count", **more)


def _counted(name: str, project: str, truths: tuple[str, ...], *, is_held_out: bool) -> Experiment:
    return Experiment(name, project, truths, is_held_out, has_intensities=False, has_counts=True)


_IPRG = _project(
    ["yeast/sgd.fasta.gz", "iprg2015/spikes.fasta"],
    "iprg2015/runs/*.txt.gz",
    peptide="Sequence",
    charge="Z",
    spectrum="DTA_filename",
)
_HOUSER = _project(
    ["ecoli/target_decoy.fasta.gz"],
    "ecoli/run_*.txt.gz",
    peptide="Peptide",
    charge="Charge",
    spectrum="Index",
)
_LU = _project(
    ["yeast/sgd.fasta.gz"],
    "lu2007/dataset_s1.txt.gz",
    "min_protein_probability = 0.78",
    protein="orf",
    spectral_count="n.i.ypd",
    protein_probability="p.i.ypd",
)
_SWATH = _ups_in_yeast(
    "ups2/swath_peptides.tsv.gz", modified_peptide="peptide", charge="charge", intensity="run*"
)
_MOFF = _project(
    ["yeast/uniprot.fasta.gz"],
    "detectability/yeast_run_*.txt.gz",
    peptide="peptide",
    charge="charge",
)
_UPS1, _UPS2 = ("UPS1", *YEAST), ("UPS2", *YEAST)

EXPERIMENTS = [
    Experiment("ups2_swath", _SWATH, _UPS2, is_held_out=False),
    Experiment(
        "gianetto",
        _ups1("gianetto_peptides.tsv.gz", intensity="Intensity"),
        _UPS1,
        is_held_out=False,
        has_counts=True,
    ),
    Experiment("ionstar", MIXTURES["ionstar"].project(), ECOLI, is_held_out=False),
    _counted(
        "iprg2015",
        f'{_IPRG}[[samples]]\npath = "DATA/iprg2015/samples.tsv"\n',
        ("iPRG spikes", *YEAST),
        is_held_out=False,
    ),
    _counted("houser", _HOUSER, ECOLI, is_held_out=False),
    Experiment(
        "ups2", _ups_in_yeast("ups2/peptides.txt.gz"), _UPS2, is_held_out=True, has_counts=True
    ),
    Experiment(
        "ramus",
        _ups1("ramus_peptides.tsv.gz", intensity="Intensity"),
        _UPS1,
        is_held_out=True,
        has_counts=True,
    ),
    Experiment(
        "plgs",
        _project(["plgs/proteome.fasta.zip"], "plgs/final_peptide.csv.gz"),
        ("UPS1", *ECOLI),
        is_held_out=True,
    ),
    Experiment("cptac", MIXTURES["cptac"].project(), _UPS1, is_held_out=True),
    Experiment("hye124", MIXTURES["hye124"].project(), (*YEAST, *ECOLI), is_held_out=True),
    _counted("lu2007", _LU, YEAST, is_held_out=True),
    _counted("moff", _MOFF, YEAST, is_held_out=True),
]

_WITHOUT_INTENSITIES = {
    "gianetto": _ups1("gianetto_peptides.tsv.gz"),
    "ups2": _ups_in_yeast("ups2/peptides.txt.gz", peptide="Sequence", spectral_count="MS/MS Count"),
    "ramus": _ups1("ramus_peptides.tsv.gz"),
}

# For the intervals of amounts that come from spectra alone. UPS2 served to fit those.
BY_COUNTS = [
    _counted(f"{known.name}_counts", project, known.truths, is_held_out=known.name == "ramus")
    for known in EXPERIMENTS
    if (project := _WITHOUT_INTENSITIES.get(known.name))
]
