"""The part of dbt's Jinja that models use: ref, source, var, config, macros and generic tests."""

import re
from collections.abc import Callable, Mapping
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


class Templates:
    def __init__(
        self, relations: Mapping[str, str], variables: Mapping[str, Any], engine: str
    ) -> None:
        self._relations, self._variables = relations, variables
        self._environment = Environment(
            undefined=StrictUndefined,
            extensions=["jinja2.ext.do"],
            bytecode_cache=_bytecode_cache(),
        )
        self._environment.context_class = _Context
        self._environment.globals |= {
            "ref": self._ref,
            "source": lambda schema, table: f"{schema}.{table}",
            "var": self._var,
            "return": _return,
            "is_incremental": lambda: False,
            "target": SimpleNamespace(type=engine),
        }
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

    def render(self, text: str, path: Path) -> tuple[str, dict[str, Any]]:
        """The SQL of a model, and what it passed to `config`."""
        config: dict[str, Any] = {}

        def set_config(**values: Any) -> str:
            config.update(values)
            return ""

        sql = _located(path, lambda: self._template(text, path).render(config=set_config))
        return sql.strip().rstrip(";"), config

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
        try:
            return loader.load(self._environment, str(path), self._environment.globals)
        except OSError:  # the cache cannot be written
            return self._environment.from_string(text)

    def _ref(self, name: str) -> str:
        if name not in self._relations:
            raise TemplateError(f"there is no model '{name}'; {nearest(name, self._relations)}")
        return self._relations[name]

    def _var(self, name: str, default: Any = _MISSING) -> Any:
        value = self._variables.get(name, default)
        if value is _MISSING:
            raise TemplateError(f"there is no var '{name}'; {nearest(name, self._variables)}")
        return value


def _bytecode_cache() -> BytecodeCache | None:
    """Jinja's own folder for this user. It halves the time that compiling takes."""
    try:
        return FileSystemBytecodeCache(pattern="percell-%s.cache")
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
