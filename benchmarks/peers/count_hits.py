"""Read pepXML or mzIdentML with pyteomics, and print how many hits it holds."""

import sys

from pyteomics import mzid, pepxml

path = sys.argv[1]
if path.endswith(".mzid"):
    # Its index rereads the file for every reference; building the cache is the quick way.
    results = mzid.MzIdentML(path, retrieve_refs=True, use_index=False, build_id_cache=True)
    print(sum(len(result["SpectrumIdentificationItem"]) for result in results))
else:
    print(sum(len(query.get("search_hit", [])) for query in pepxml.read(path, use_index=False)))
