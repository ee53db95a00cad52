"""Rows that name a family, series, size or machine must name one that exists, and of the right family."""

from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from catalog.choices import ADDED
from catalog.editing.edits import Edit
from catalog.families import kind_of, kind_of_table, profile_of
from catalog.tables import TABLES, Rows, TableSpec, Values
from catalog.words import quoted


def reference_errors(spec: TableSpec, row: Values, contents: Mapping[str, Rows]) -> dict[str, str]:
    for name, parent in spec.parents.items():
        if (row[name],) not in contents[parent.name]:
            return {
                name: _("%(code)s is not in the table “%(table)s”.")
                % {"code": quoted(row[name]), "table": parent.title}
            }
    owner = kind_of_table(spec.name)
    if spec.name == "series":
        return _series_errors(row)
    if spec.name == "attachment":
        return _attachment_errors(row, contents)
    if "series" not in spec.parents:
        own = (code for (code,), series in contents["series"].items() if series["family"] == owner)
        if "size" in row and not any((code, row["size"]) in contents["size"] for code in own):
            return {"size": _("No series of this family has a size %(size)s.") % {"size": quoted(row["size"])}}
        return {}
    family = contents["series"][row["series"],]["family"]
    if owner and owner != kind_of(family):
        return {
            "series": _("%(code)s is a %(family)s series, and this table is not.")
            % {"code": row["series"], "family": family}
        }
    if spec.name == "size":
        return {}
    return _size_errors(row, contents)


def _series_errors(row: Values) -> dict[str, str]:
    if row["efficiency"] is None and not profile_of(row["family"]).has_efficiency_table:
        return {"efficiency": _("Give the efficiency. This family has no table to take it from.")}
    if kind_of(row["family"]) == ADDED and row["code"] != row["family"].upper():
        return {"family": _("An added range has one series. Add another range instead.")}
    return {}


def _attachment_errors(row: Values, contents: Mapping[str, Rows]) -> dict[str, str]:
    series = contents["series"].get((row["series"],))
    if (row["series"] or row["size"]) and not (series and series["family"] == row["family"]):
        return {"series": _("This family has no series %(code)s.") % {"code": quoted(row["series"])}}
    return _size_errors(row, contents)


def _size_errors(row: Values, contents: Mapping[str, Rows]) -> dict[str, str]:
    if row.get("size") and (row["series"], row["size"]) not in contents["size"]:
        return {"size": _("%(series)s has no size %(size)s. Add it to the table “Sizes” first.") % row}
    return {}


def broken_references(edits: Sequence[Edit], contents: Mapping[str, Rows]) -> Iterator[str]:
    """What the edits, already made in `contents`, leave dangling."""
    for edit in edits:
        if edit.new:
            for message in reference_errors(edit.spec, edit.new, contents).values():
                yield f"{edit.spec.row_name(edit.key)}: {message}"
    removed = any(edit.table in ("family", "series", "size", "machine") and edit.action != "add" for edit in edits)
    if not removed:
        return
    for name, spec in TABLES.items():
        if dangling := [key for key, row in contents[name].items() if reference_errors(spec, row, contents)]:
            words = {"count": len(dangling), "row": spec.row_name(dangling[0])}
            yield (
                _("Other rows need this (%(count)d, such as %(row)s). Delete those first, or withdraw it from sale.")
                % words
            )
