"""The [settings] table of the project file."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from percell import __version__
from percell.ingest.proteome.enzymes import DigestRule

Positive = Annotated[float, Field(gt=0)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Count = Annotated[int, Field(ge=1)]
Scaling = Literal["steady", "total", "none"] | Annotated[list[str], Field(min_length=1)]


def method_of(scaling: Scaling) -> str:
    return "proteins" if isinstance(scaling, list) else scaling


class Table(BaseModel):
    """A table of the project file: it knows all of its keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Settings(Table):
    enzyme: str = "trypsin"
    missed_cleavages: int = 2
    decoy_prefix: str | None = None
    min_match_rate: Fraction = 0.25

    # The rest are variables of the SQL models.
    total_molecules: Positive | None = None
    molecules_per_protein: Positive | None = None
    total_from: Literal["molecules", "protein_mass", "ruler"] = "molecules"
    total_mrna: Positive | None = None
    normalize_over: Literal["confident", "all"] = "confident"
    shared_peptides: Literal["distribute", "razor", "unique"] = "distribute"
    max_psm_q_value: Fraction = 0.01
    max_protein_q_value: Fraction = 0.05
    min_protein_probability: Fraction | None = None
    min_sources: Count = 1
    empai_count: Literal["ions", "sequences", "nonoverlapping"] = "ions"
    scan_range: tuple[Positive, Positive] = (350.0, 1400.0)
    retention_filter: bool = True
    ibaq_length: tuple[Count, Count] = (6, 30)
    amount_by: Literal["response_ibaq", "ibaq"] = "response_ibaq"
    top3_min_peptides: Annotated[int, Field(ge=1, le=3)] = 1
    top3_min_replicates: Count = 1
    total_protein_ug: Positive | None = None
    sample_volume_ul: Positive | None = None
    protein_per_cell_pg: Positive | None = None
    dna_per_cell_pg: Positive | None = None
    scale_by: Scaling | dict[str, Scaling] = "steady"

    @property
    def scalings(self) -> Mapping[str | None, Scaling]:
        """By study; None stands for all."""
        if isinstance(self.scale_by, dict):
            return dict[str | None, Scaling](self.scale_by.items())
        return {None: self.scale_by}

    @property
    def digest_rule(self) -> DigestRule:
        return DigestRule(self.enzyme, self.missed_cleavages)

    def variables(self) -> dict[str, Any]:
        """What `var()` gives in the SQL models. None of it is free text."""
        python_only = {"enzyme", "missed_cleavages", "decoy_prefix", "min_match_rate"}
        variables = self.model_dump(mode="json", exclude=python_only)
        return variables | {
            "scale_by": "study" if isinstance(self.scale_by, dict) else method_of(self.scale_by),
            "percell_version": __version__,
            "has_protein_threshold": "max_protein_q_value" in self.model_fields_set,
        }

    @model_validator(mode="after")
    def _agree(self) -> Self:
        _ = self.digest_rule
        if self.total_molecules and self.molecules_per_protein:
            raise ValueError("set total_molecules or molecules_per_protein, not both")
        for key, (low, high) in {
            "scan_range": self.scan_range,
            "ibaq_length": self.ibaq_length,
        }.items():
            if low > high:
                raise ValueError(f"{key} must give its lower bound first")
        return self
