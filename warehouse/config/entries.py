"""The entries of the project file: the files to read, and the questions to answer."""

from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, StringConstraints, model_validator

from percell.config.settings import Positive, Table

Attribute = Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True, min_length=1)]
_QUESTIONS = ("contrast", "among", "slope")


class FileEntry(Table):
    """Files to read. `path` is relative to the project file, and may be a glob."""

    path: str = Field(min_length=1)
    encoding: str | None = None


class Proteome(FileEntry):
    contaminants: bool = False


class TableEntry(FileEntry):
    columns: dict[str, str | int | list[str | int]] = {}
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    missing_values: list[str] = []


class Identifications(TableEntry):
    sample: str | None = None
    condition: str | None = None
    log: Literal[2, 10, "e"] | None = None


class Levels(TableEntry):
    name: str | None = None
    sample: str | None = None
    unit: Literal["per_cell", "relative", "read_counts"] | None = None
    scale: Positive = 1
    log: Literal[2, 10, "e"] | None = None
    pseudocount: float = Field(default=0, ge=0)


class Mrna(Levels):
    sample_sheet: str | None = Field(default=None, min_length=1)

    @model_validator(mode="after")
    def _one_way_to_samples(self) -> Self:
        if self.sample and self.sample_sheet:
            raise ValueError("give either a sample or a sample_sheet")
        return self


class Standards(TableEntry):
    sample: str | None = None
    unit: Literal["amol", "fmol", "pmol", "nmol", "per_cell"] | None = None
    scale: Positive = 1
    log: Literal[2, 10, "e"] | None = None


class Labels(TableEntry):
    observed_value: str | int | None = None


class Samples(TableEntry):
    """A sample sheet, or one row of it."""

    path: str = ""
    run: str | list[str] | None = None
    sample: str | None = None
    condition: str | None = None
    runs_are: Literal["fractions", "injections"] | None = None

    @property
    def runs(self) -> list[str]:
        runs = self.run or self.sample or []
        return [runs] if isinstance(runs, str) else runs

    @model_validator(mode="after")
    def _sheet_or_row(self) -> Self:
        is_row = bool(self.run or self.sample)
        if bool(self.path) == is_row or (self.path and self.condition):
            raise ValueError("give either a path, or a run or sample with its condition")
        if self.runs_are and not (self.run and self.sample):
            raise ValueError("runs_are needs a list of runs, and their sample")
        return self


class Comparison(Table):
    """One question: `a` against `b`, a `contrast`, any difference `among` groups, or a `slope`."""

    model_config = ConfigDict(coerce_numbers_to_str=True)  # a dose or a time may be typed bare

    name: str | None = None
    a: str | None = None
    b: str | None = None
    contrast: dict[str, float] | None = None
    among: Literal["all"] | list[str] | None = None
    slope: Attribute | None = None
    by: Attribute = "condition"
    adjust_for: list[Attribute] = []
    covariates: list[Attribute] = []
    subject: Attribute | None = None
    study: str | None = None
    per_cell: bool = False

    @property
    def kind(self) -> str:
        return next((key for key in _QUESTIONS if getattr(self, key) is not None), "sides")

    @property
    def attribute(self) -> str:
        """What is compared."""
        return self.slope or self.by

    @property
    def levels(self) -> dict[str, float | None]:
        """The values that it names, with their weights. With none, it takes all that there are."""
        if self.a is not None and self.b is not None:
            return {self.a: 1, self.b: -1}
        if self.contrast:
            return {level: weight for level, weight in self.contrast.items() if weight}
        return dict.fromkeys(self.among) if isinstance(self.among, list) else {}

    @property
    def adjustments(self) -> dict[str, str]:
        """The role of each attribute that it allows for."""
        subject = {self.subject: "subject"} if self.subject else {}
        factors = dict.fromkeys(self.adjust_for, "factor")
        return factors | dict.fromkeys(self.covariates, "covariate") | subject

    @property
    def label(self) -> str:
        if self.name or self.slope:
            return self.name or f"slope_in_{self.slope}"
        if self.among:
            return f"among_{'_'.join(self.levels) or self.by}"
        weights = {level: weight or 0 for level, weight in self.levels.items()}
        sides = ([level for level, w in weights.items() if sign * w > 0] for sign in (1, -1))
        return "_vs_".join("+".join(side) for side in sides)

    @model_validator(mode="after")
    def _one_question(self) -> Self:
        has_sides = self.a is not None or self.b is not None
        if has_sides + sum(getattr(self, key) is not None for key in _QUESTIONS) != 1:
            raise ValueError("give one of: a and b, contrast, among, or slope")
        if has_sides and None in (self.a, self.b):
            raise ValueError(f"{'a' if self.a is None else 'b'}: it is missing")
        if has_sides and self.a == self.b:
            raise ValueError(f"a and b are both '{self.a}'")
        if (self.contrast is not None or isinstance(self.among, list)) and len(self.levels) < 2:
            raise ValueError(f"{self.kind} needs two or more values of '{self.by}'")
        weights = list((self.contrast or {}).values())
        if abs(sum(weights)) > 1e-9 * sum(map(abs, weights)):
            raise ValueError(
                f"the weights of a contrast must add up to 0, and these give {sum(weights):.3g}"
            )
        if self.per_cell and self.among:
            raise ValueError("per_cell needs one estimate: give a and b, a contrast or a slope")
        if self.slope and "by" in self.model_fields_set:
            raise ValueError("slope names its own column, so leave out `by`")
        return self

    @model_validator(mode="after")
    def _one_role_each(self) -> Self:
        if self.attribute in self.adjustments:
            raise ValueError(f"it cannot adjust for '{self.attribute}', which is what it compares")
        named = [*set(self.adjust_for), *set(self.covariates), self.subject]
        if repeated := [name for name in self.adjustments if named.count(name) > 1]:
            raise ValueError(
                f"put '{repeated[0]}' in only one of adjust_for, covariates and subject"
            )
        return self


class Complex(Table):
    """`members` lists the subunits, or gives the copies expected of each."""

    name: str
    members: list[str] | dict[str, Positive] = Field(min_length=2)


class Detectability(Table):
    recipe: Literal["calibrated", "lu2007", "vogel2008"] = "calibrated"
    labels: Labels | None = None
    model: str | None = None

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.labels and self.model:
            raise ValueError("give labels to train on or a saved model, not both")
        return self
