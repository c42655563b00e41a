"""The one compiled module. All else is declared in pyproject.toml."""

from setuptools import Extension, setup

# Where there is no compiler, the install goes on, and NumPy computes the same features.
features = Extension(
    "percell.models._features", ["models/_features.c"], optional=True, py_limited_api=True
)
setup(ext_modules=[features], options={"bdist_wheel": {"py_limited_api": "cp311"}})
