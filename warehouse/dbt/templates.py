"""The part of dbt's Jinja that models use: ref, source, var, config, macros and generic tests."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NoReturn

from jinja2 import (
    BytecodeCache,
    DictLoader,
    Environment,
    FileSystemBytecodeCache,
    StrictUndefined,
    Template,
    TemplateError,
    TemplateSyntaxError,
)
from jinja2.bccache import Bucket
from jinja2.runtime import Context, Macro

from percell.errors import PercellError
from percell.ingest.base.errors import nearest

_DBT_TESTS = """
{% test not_null(model, column_name) %}
    select * from {{ model }} where {{ column_name }} is null
{% endtest %}
{% test unique(model, column_name) %}
    select {{ column_name }} from {{ model }} where {{ column_name }} is not null
    group by {{ column_name }} having count(*) > 1
{% endtest %}
{% test accepted_values(model, column_name, values, quote=true) %}
    select * from {{ model }}
    where cast({{ column_name }} as varchar) not in (
        '{{ values | map('replace', "'", "''") | join("', '") }}'
    )
{% endtest %}
{% test relationships(model, column_name, to, field) %}
    select * from {{ model }} where {{ column_name }} not in (select {{ field }} from {{ to }})
{% endtest %}
"""
_MISSING = object()
PACKAGE = "percell"


@dataclass
class _Rendering:
    """What the model being rendered has asked for, itself or through either side's macros."""

    config: dict[str, Any] = field(default_factory=dict)
    refs: set[str] = field(default_factory=set)


class _ReturnedError(Exception):
    """Carries the value of dbt's `return` out of a macro."""


class _Context(Context):
    def call(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Any:
        try:
            return super().call(function, *arguments, **keywords)
        except _ReturnedError as returned:
            if isinstance(function, Macro):
                return returned.args[0]
            raise


class _Bytecode(FileSystemBytecodeCache):
    """Jinja's own folder for this user. It halves the time that compiling takes."""

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # a damaged file can raise anything, and is then compiled anew
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


class Templates:
    """One side's macros and model names. Those of a `package` serve where it has none of its own.

    The package's can also be asked for, as `percell.divide(...)` and `ref('percell', 'samples')`.
    """

    def __init__(
        self, variables: Mapping[str, Any], engine: str, package: "Templates | None" = None
    ) -> None:
        self.relations: dict[str, str] = {}
        self.disabled: set[str] = set()
        self._variables, self._package = variables, package
        self._rendering: _Rendering = package._rendering if package else _Rendering()
        self._environment = Environment(
            undefined=StrictUndefined,
            extensions=["jinja2.ext.do"],
            bytecode_cache=_bytecode_cache(),
        )
        self._environment.context_class = _Context
        if package:
            theirs = package._environment.globals
            self._environment.globals |= theirs | {PACKAGE: SimpleNamespace(**theirs)}
        self._environment.globals |= {
            "ref": self._ref,
            "source": lambda schema, table: self._noting(f"{schema}.{table}"),
            "var": self._var,
            "config": self._config,
            "return": _return,
            "is_incremental": lambda: False,
            "target": SimpleNamespace(type=engine),
        }
        if not package:
            self.add_macros(_DBT_TESTS, Path("dbt"))

    def add_macros(self, text: str, path: Path) -> None:
        text = re.sub(r"(\{%-?\s*)test\s+", r"\1macro test_", text)
        text = re.sub(r"(\{%-?\s*)endtest", r"\1endmacro", text)
        template = _located(path, lambda: self._template(text, path))
        # Shared, so that a macro finds those of files that are added after its own.
        module = _located(path, lambda: template.make_module(self._environment.globals, True))
        for name, macro in vars(module).items():
            if isinstance(macro, Macro):
                self._environment.globals[name] = macro

    def render(self, text: str, path: Path) -> tuple[str, dict[str, Any], set[str]]:
        """The SQL of a model, what it passed to `config`, and what `ref` and `source` gave it."""
        self._rendering.config, self._rendering.refs = {}, set()
        sql = _located(path, lambda: self._template(text, path).render())
        return sql.strip().rstrip(";"), self._rendering.config, set(self._rendering.refs)

    def config_of(self, text: str, path: Path) -> dict[str, Any]:
        """As far as the model can be rendered: a disabled one may name what does not exist."""
        with suppress(PercellError):
            self.render(text, path)
        return self._rendering.config

    def find(self, name: str) -> str | None:
        return self._visible().get(name)

    def relation(self, name: str | None, path: Path) -> str:
        return str(_located(path, lambda: self._ref(name))) if name else ""

    def render_test(self, name: str, arguments: Mapping[str, Any], path: Path) -> str:
        tests = {key[5:]: v for key, v in self._environment.globals.items() if key[:5] == "test_"}
        if name not in tests:
            raise PercellError(f"{path}: there is no test '{name}'; {nearest(name, tests)}")
        test: Any = tests[name]

        def value_of(argument: Any) -> Any:
            is_call = isinstance(argument, str) and re.match(r"(ref|source|var)\(", argument)
            return self._environment.compile_expression(argument)() if is_call else argument

        return str(_located(path, lambda: test(**{k: value_of(v) for k, v in arguments.items()})))

    def _template(self, text: str, path: Path) -> Template:
        loader = DictLoader({str(path): text})
        return loader.load(self._environment, str(path), self._environment.globals)

    def _visible(self) -> Mapping[str, str]:
        if not self._package:
            return self.relations
        theirs = self._package.relations
        as_built = {relation.partition(".")[2]: relation for relation in theirs.values()}
        return as_built | theirs | self.relations

    def _ref(self, name: str, model: str | None = None) -> str:
        if model and name != PACKAGE:
            raise TemplateError(f"there is no package '{name}'; only '{PACKAGE}'")
        if model:
            return (self._package or self)._ref(model)
        if relation := self.find(name):
            return self._noting(relation)
        if name in self.disabled:
            raise TemplateError(f"the model '{name}' is not enabled")
        raise TemplateError(f"there is no model '{name}'; {nearest(name, self._visible())}")

    def _noting(self, relation: str) -> str:
        self._rendering.refs.add(relation)
        return relation

    def _config(self, *tables: Mapping[str, Any], **values: Any) -> str:
        self._rendering.config.update(*tables, **values)
        return ""

    def _var(self, name: str, default: Any = _MISSING) -> Any:
        value = self._variables.get(name, default)
        if value is _MISSING:
            raise TemplateError(f"there is no var '{name}'; {nearest(name, self._variables)}")
        return value


def _bytecode_cache() -> BytecodeCache | None:
    try:
        return _Bytecode(pattern="percell-%s.cache")
    except (OSError, RuntimeError):
        return None


def _return(value: Any) -> NoReturn:
    raise _ReturnedError(value)


def _located(path: Path, work: Callable[[], Any]) -> Any:
    try:
        return work()
    except TemplateSyntaxError as error:
        raise PercellError(f"{path}, line {error.lineno}: {error.message}") from None
    except (TemplateError, ArithmeticError, LookupError, TypeError, ValueError) as error:
        raise PercellError(f"{path}: {error}") from None
