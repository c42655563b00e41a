"""Read pepXML or mzIdentML with pyteomics, and print how many hits it holds."""

import sys

from pyteomics import mzid, pepxml

path = sys.argv[1]
if path.endswith(".mzid"):
    # Following references takes it many minutes, so each list is read in one pass instead.
    results = mzid.MzIdentML(path, retrieve_refs=False, use_index=False)
    for tag in ("Peptide", "PeptideEvidence"):
        sum(1 for _ in results.iterfind(tag))
        results.reset()
    print(sum(len(result["SpectrumIdentificationItem"]) for result in results))
else:
    print(sum(len(query.get("search_hit", [])) for query in pepxml.read(path, use_index=False)))
