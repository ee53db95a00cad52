"""Every public name of every release is still there, and takes the arguments that it took."""

import json
import os
import subprocess
import sys
from functools import lru_cache, partial, reduce
from importlib import import_module
from inspect import signature
from pathlib import Path

import pytest
from django.db import transaction

from scripts.list_released_names import arguments_of
from selector.compat.two_shapes import either

ROOT = Path(__file__).parents[2]
RELEASES = {path.stem: json.loads(path.read_text()) for path in sorted(ROOT.glob("tests/data/released_names/*.json"))}
MISSING = object()


def split(arguments):
    """Those that go by position, those that go by keyword alone, and the catch-alls: `*` and `**`."""
    first_star = next((at for at, each in enumerate(arguments) if each.startswith("*")), len(arguments))
    keywords = [each for each in arguments[first_star:] if not each.startswith("*")]
    catch_alls = {"*" * each.count("*") for each in arguments if each.startswith("*") and each != "*"}
    return arguments[:first_star], keywords, catch_alls


def still_takes(released, today):
    old_positions, old_keywords, old_catch_alls = split(released)
    positions, keywords, catch_alls = split(today)
    if not old_catch_alls <= catch_alls:
        return False
    kept = [each.rstrip("=") for each in positions[: len(old_positions)]]
    if kept != [each.rstrip("=") for each in old_positions]:
        return False
    named = {each.rstrip("=") for each in positions + keywords}
    if "**" not in catch_alls and not {each.rstrip("=") for each in old_keywords} <= named:
        return False
    required = {each for each in positions + keywords if not each.endswith("=")}
    return required <= {*old_positions, *old_keywords}


def two_shaped(value):
    """The function that takes two releases' arguments, if `value` is or has one, and what is bound to it."""
    function, bound = value, []
    if isinstance(value, type):
        constructor = "__new__" if issubclass(value, tuple) else "__init__"
        function, bound = getattr(value, constructor), [value]
    return (function, bound) if hasattr(function, "is_earlier") else (None, [])


def shapes_of(value):
    function, bound = two_shaped(value)
    if function is None:
        return [arguments_of(value)]
    return [arguments_of(value), arguments_of(partial(function.earlier, *bound))]


def calls_of(released):
    """The shortest call, and the one that names all. test_arguments.py has those that are told apart by type."""
    names = [each.rstrip("=") for each in released]
    yield [MISSING for each in released if not each.endswith("=")], {}
    yield [MISSING] * names.count("self"), {name: MISSING for name in names if name != "self"}


def is_bound_by_its_shape(value, args, named):
    function, bound = two_shaped(value)
    shape = function.earlier if function.is_earlier(*bound, *args, **named) else function.__wrapped__
    try:
        signature(shape).bind(*bound, *args, **named)
    except TypeError:
        return False
    return True


def keeps(value, released):
    if not any(shape is not None and still_takes(released, shape) for shape in shapes_of(value)):
        return False
    if two_shaped(value)[0] is None:
        return True
    return all(is_bound_by_its_shape(value, args, named) for args, named in calls_of(released))


def broken_promises(module_name, names):
    module = import_module(module_name)
    for name, released in names.items():
        value = reduce(lambda owner, part: getattr(owner, part, MISSING), name.split("."), module)
        if value is MISSING:
            yield f"{module_name}.{name} is gone"
        elif released is not None and not keeps(value, released.strip("()").replace(",", "").split()):
            yield f"{module_name}.{name} took {released}, and now takes {shapes_of(value)}"


@pytest.mark.parametrize(
    ("released", "today", "is_kept"),
    [
        ("a b=", "a b= c=", True),
        ("a * b", "a b=", True),
        ("a b", "a b c", False),
        ("a b", "b a", False),
        ("a b", "a c", False),
        ("a b=", "a b", False),
        ("a b", "a * b", False),
        ("a **more", "a", False),
        ("a * b=", "a", False),
    ],
)
def test_the_check_tells_a_kept_call_from_a_broken_one(released, today, is_kept):
    assert still_takes(released.split(), today.split()) == is_kept


def plain(a, b=1):
    pass


class Base:
    def __init__(self, a, b=1):
        pass


class PassesOn(Base):
    def __init__(self, *args, **named):
        super().__init__(*args, **named)


@pytest.mark.parametrize("wrapper", [lru_cache(plain), transaction.atomic(plain), PassesOn])
def test_the_check_looks_through_what_only_passes_its_arguments_on(wrapper):
    assert arguments_of(wrapper) == ["a", "b="]


@pytest.mark.parametrize(
    ("is_earlier", "released", "is_kept"),
    [
        (lambda *args, **named: "c" in named, "a b=", True),
        (lambda *args, **named: "c" in named, "a c=", True),
        (lambda *args, **named: "c" in named, "a d=", False),
        (lambda *args, **named: False, "a c=", False),
        (lambda *args, **named: True, "a b=", False),
    ],
)
def test_the_check_holds_a_callable_with_two_shapes_to_choosing_the_right_one(is_earlier, released, is_kept):
    assert keeps(either(plain, lambda a, c=1: None, is_earlier), released.split()) == is_kept


def test_each_release_has_its_list():
    assert list(RELEASES) == ["1.0", "1.1"]


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_name_takes_its_released_arguments(release):
    modules = RELEASES[release]["names"]
    assert [fault for module, names in modules.items() for fault in broken_promises(module, names)] == []


@pytest.mark.parametrize("package", ["catalog", "selector"])
@pytest.mark.server
def test_what_was_imported_before_django_was_set_up_still_can_be(package, tmp_path):
    imports = []
    for release in RELEASES.values():
        for module in release["import_without_django"]:
            if module.startswith(package):
                imports.append(f"import {module}")
                imports += [f"from {module} import {name}" for name in release["names"][module] if "." not in name]
    (tmp_path / "imports").write_text("\n".join(imports))
    program = f"exec(open({str(tmp_path / 'imports')!r}).read())"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DJANGO_")}
    environment["SELECTOR_DATA_DIR"] = str(tmp_path)
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
