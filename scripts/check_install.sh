#!/usr/bin/env bash
# Install the last commit outside the checkout, from a built wheel and by its git URL, and run the demo.
# The wheel has the compiled module. The other install finds no compiler, and must do without.
# It also has the lowest version that pyproject.toml allows of each dependency.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"${PYTHON:-python3}" -m venv environment
export PATH="$scratch/environment/bin:$PATH"
git clone --quiet "$checkout" source
pip wheel --quiet --no-deps --wheel-dir wheel ./source
if command -v cc >/dev/null; then
    python -m zipfile --list wheel/percell-*.whl | grep 'models/_features.*so' >/dev/null
fi
python -c '
import re, tomllib
for wanted in tomllib.load(open("source/pyproject.toml", "rb"))["project"]["dependencies"]:
    print(re.sub(r">=([^,]+).*", r"==\1", wanted))' >lowest.txt
for origin in wheel/percell-*.whl "git+file://$checkout"; do
    [[ $origin == git+* ]] && versions=lowest.txt || versions=/dev/null
    CC=false pip install --quiet --no-compile --constraint "$versions" "$origin"
    { percell --help && percell run --help && percell demo; } 2>said.txt >/dev/null || { cat said.txt; exit 1; }
    percell run --no-such-flag 2>>said.txt || [ $? = 2 ]
    if grep -E 'Traceback|nanobind|Warning' said.txt; then exit 1; fi
    percell report percell-demo --output report.html
    python -c '
import percell, pyteomics.mass
frame = percell.Warehouse("percell-demo").query("from protein_quantities").to_pandas()
assert frame["quantity"].sum() > 0'
    # anndata is optional, so a plain install must say how to get it.
    refusal=$(! percell export protein_quantities lab.h5ad --project percell-demo 2>&1)
    [[ $refusal == *"pip install anndata"* ]]
    pip uninstall --quiet --yes percell
    rm -r percell-demo report.html
done
