"""Telling the user of rows that were read before their reader was corrected."""

from collections import defaultdict
from collections.abc import Iterable

from percell.ingest.base.wording import some
from percell.job import Job
from percell.loading.catalog import Source

_NAMED = 3


def warn_of_outdated(job: Job, sources: Iterable[Source]) -> None:
    """One warning for all the files that lack the same corrections and need the same remedy."""
    groups = defaultdict(set)
    for source in sources:
        if source.lacks:
            groups[source.lacks, job.project.resolve(source.path).exists()].add(source.path)
    for (corrections, exists), paths in sorted(groups.items()):
        named = some(sorted(paths), _NAMED)
        listed = "; ".join(f"{c.number} ({c.text})" for c in corrections)
        files = "the files" if len(paths) > 1 else "the file"
        remedy = f"`percell run` tries to read {files} again"
        if not exists:
            remedy = f"Put {files} back for `percell run` to read again"
        job.warn(
            f"{named}: the rows are from an earlier percell, and lack"
            f" correction{'s' * (len(corrections) > 1)} {listed}. {remedy}"
        )
