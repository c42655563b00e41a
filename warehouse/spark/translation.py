"""DuckDB's SQL as Spark's. sqlglot does most of it; REWRITES mend what it leaves different.

Most of those differences raise no error and give another number. Spark runs in ANSI mode, so
that a bad cast or an overflow is an error, as it is in DuckDB.
"""

import re
from collections.abc import Callable
from typing import Any

import sqlglot
from sqlglot import exp
from sqlglot.errors import ErrorLevel, SqlglotError

from percell.errors import PercellError
from percell.storage.names import relations_in

_KEEP = "_is_qualified"


def translate(sql: str, place: str) -> str:
    """The select for Spark, reading each relation from its `view_name`. Errors name `place`."""
    try:
        # At the root of a tree, sqlglot would pool nested CTEs, whose names may clash.
        root = exp.Paren(this=sqlglot.parse_one(sql, read="duckdb"))
        for kind, rewrite in REWRITES:
            # Inner nodes first, so that a rewrite may copy what lies below it.
            for node in reversed(list(root.find_all(kind))):
                if (new := rewrite(node)) is not None:
                    node.replace(new)
        return str(root.sql("spark", comments=False, unsupported_level=ErrorLevel.RAISE))
    except SqlglotError as error:
        cause = str(error).partition("\n")[0]
        raise PercellError(f"{place}: the SQL cannot be translated for Spark: {cause}") from None


def view_name(relation: str) -> str:
    """Spark's temporary views have no schema."""
    return relation.replace(".", "__")


def _flat_name(table: exp.Table) -> None:
    for relation in relations_in(f"{table.db}.{table.name}"):
        if not table.alias:
            table.set("alias", exp.TableAlias(this=table.this))
        table.set("db", None)
        table.set("this", exp.to_identifier(view_name(relation)))


def _no_hint(cte: exp.CTE) -> None:
    """Spark has no `materialized` or `not materialized`."""
    cte.set("materialized", None)


def _spelled_out_windows(select: exp.Select) -> None:
    """Spark cannot extend a named window, and sqlglot gives it no order of NULLs there."""
    named = {window.name.lower(): window for window in select.args.get("windows") or []}
    for window in [*named.values(), *select.find_all(exp.Window)]:
        if window.parent_select is select and (base := named.get(window.alias.lower())):
            window.set("alias", None)
            for part, value in base.copy().args.items():
                if part in ("partition_by", "order", "spec") and not window.args.get(part):
                    window.set(part, value)
    select.set("windows", None)


def _qualify(select: exp.Select) -> exp.Select | None:
    """sqlglot's own way adds a column to a `select *`."""
    if not (qualify := select.args.get("qualify")):
        return None
    outer = exp.select(exp.Star(except_=[exp.column(_KEEP)])).where(exp.column(_KEEP))
    inner = select.copy().select(exp.alias_(qualify.this, _KEEP), copy=False)
    inner.set("qualify", None)
    for part in ("with_", "distinct", "order", "limit", "offset"):
        outer.set(part, inner.args.pop(part, None))
    return outer.from_(inner.subquery("qualified", copy=False), copy=False)


def _unshadowed_having(select: exp.Select) -> exp.Select | None:
    """Beside a window, Spark trips over `sum(x) as x ... having sum(x) > 1`."""
    having = select.args.get("having")
    if not having or not any(output.find(exp.Window) for output in select.selects):
        return None
    summed = {c.name for call in having.find_all(exp.AggFunc) for c in call.find_all(exp.Column)}
    inner, outputs = select.copy(), []
    for output in inner.selects:
        name = output.alias_or_name
        if output.alias in summed and output.find(exp.AggFunc):
            output.set("alias", exp.to_identifier(f"_{name}", quoted=True))
        outputs.append(exp.column(output.alias_or_name, quoted=True).as_(name, quoted=True))
    return exp.select(*outputs).from_(inner.subquery("grouped", copy=False), copy=False)


def _double_literal(literal: exp.Literal) -> exp.Literal | None:
    """Spark would compute in decimals, and round a quotient to as few as six places."""
    is_decimal = literal.is_number and re.fullmatch(r"\d*\.\d*", literal.name)
    return exp.Literal(this=f"{literal.name}e0", is_string=False) if is_decimal else None


def _division(division: exp.Div) -> exp.Anonymous:
    """Dividing by zero stops a job in Spark. This gives NULL, where DuckDB has no number either."""
    return _call("try_divide", exp.cast(division.left, "double", copy=False), division.right)


def _rounding_cast(cast: exp.Cast) -> exp.Case | None:
    """DuckDB rounds a double to the nearest integer, ties to even. Spark cuts it off."""
    if not cast.to.is_type(*exp.DataType.INTEGER_TYPES) or isinstance(cast.this, exp.Null):
        return None
    rounded = cast.copy()
    rounded.set("this", _call("rint", exp.cast(cast.this, "double")))
    return (
        exp.case()
        .when(_call("typeof", cast.this.copy()).isin("double", "float"), rounded)
        .else_(cast)
    )


def _double_result(call: exp.Floor | exp.Ceil) -> exp.Expr:
    return exp.cast(call, "double")


def _common_logarithm(log: exp.Log) -> exp.Anonymous | None:
    """log(x) has the base e in Spark, and its log(10, 1000) falls short of 3."""
    if not log.expression:
        return _call("log10", log.this)
    is_usual = log.this.is_number and log.this.name in ("2", "10")
    return _call(f"log{log.this.name}", log.expression) if is_usual else None


def _replacement(call: exp.RegexpReplace) -> None:
    """Spark replaces every match, and writes a group as $1. DuckDB replaces the first alone."""
    pattern, replacement = call.expression, call.args["replacement"]
    flags = call.args["modifiers"].name if call.args.get("modifiers") else ""
    if not (pattern.is_string and replacement.is_string and set(flags) <= set("gi")):
        raise SqlglotError("regexp_replace needs a literal pattern, replacement and flags g or i")
    shift = int("g" not in flags)

    def in_java(found: re.Match[str]) -> str:
        if not found[1]:
            return "\\" + found[0][-1]
        if found[1] == "0" and shift:
            raise SqlglotError(r"regexp_replace cannot use \0 without the flag g")
        return f"${int(found[1]) + shift}\\" if found[2] else f"${int(found[1]) + shift}"

    java = re.sub(r"\\(\d)(?=(\d)?)|\\\\|\$", in_java, replacement.name)
    regex = f"(?i){pattern.name}" if "i" in flags else pattern.name
    if shift:
        regex, java = rf"\A((?s:.*?))(?:{regex})", "$1" + "\\" * java[:1].isdigit() + java
    call.set("expression", exp.Literal.string(regex))
    call.set("replacement", exp.Literal.string(java))
    call.set("modifiers", None)


def _element(bracket: exp.Bracket) -> exp.Anonymous | None:
    """A list counts from 1, and has NULL past its end."""
    [index] = bracket.expressions
    return None if isinstance(index, exp.Slice) else _call("try_element_at", bracket.this, index)


def _series(series: exp.GenerateSeries) -> exp.Case | None:
    """Where DuckDB's is empty, Spark's counts down."""
    if series.args.get("step") or series.args.get("is_end_exclusive"):
        return None
    start, end = series.args["start"], series.args["end"]
    return exp.case().when(exp.LTE(this=start.copy(), expression=end.copy()), series)


def _largest_few(call: exp.ArgMax) -> exp.Anonymous | None:
    """Spark has max_by(x, y, n), though sqlglot does not know it."""
    count = call.args.get("count")
    return _call("max_by", call.this, call.expression, count) if count else None


def _other_function(call: exp.Anonymous) -> exp.Expr | None:
    match call.name.lower(), call.expressions:
        case "list_has_all", [whole, part]:
            return exp.paren(_call("size", _call("array_except", part, whole)).eq(0))
        case "xxhash64", values if len(values) > 1:
            # It skips a NULL, so that (1, NULL) and (NULL, 1) would be the same.
            return _call("xxhash64", *values, *(_call("isnull", v.copy()) for v in values))
    return None


def _call(name: str, *arguments: exp.Expr) -> exp.Anonymous:
    return exp.Anonymous(this=name, expressions=list(arguments))


# Each takes a node of its kind, and changes it in place or gives what replaces it.
REWRITES: tuple[tuple[type[exp.Expr], Callable[[Any], exp.Expr | None]], ...] = (
    (exp.Table, _flat_name),
    (exp.CTE, _no_hint),
    (exp.Select, _spelled_out_windows),
    (exp.Select, _qualify),
    (exp.Select, _unshadowed_having),
    (exp.Literal, _double_literal),
    (exp.Div, _division),
    (exp.Cast, _rounding_cast),
    (exp.Floor, _double_result),
    (exp.Ceil, _double_result),
    (exp.Log, _common_logarithm),
    (exp.RegexpReplace, _replacement),
    (exp.Bracket, _element),
    (exp.GenerateSeries, _series),
    (exp.ArgMax, _largest_few),
    (exp.Anonymous, _other_function),
)
