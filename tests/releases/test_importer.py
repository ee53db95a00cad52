"""Each way that a program can reach an old path."""

import json
import os
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from unittest import mock

import pytest
from django.core import mail
from django.template import Engine, RequestContext
from django.template.loaders import cached
from django.test import Client
from django.utils.module_loading import import_string

from catalog.product import product
from selector.compat.moved import MOVED
from selector.documents import seller_context
from selector.drives.desk import stored_results
from selector.duty import field_types
from selector.engine.rules import ratios
from selector.links.reference_duty import leading_unit

ROOT = Path(__file__).parents[2]
RELEASES = [json.loads(path.read_text())["names"] for path in ROOT.glob("tests/data/released_names/*.json")]
NOW_PACKAGES = [
    "selector.documents.datasheet",
    "selector.documents.drawings",
    "selector.drives.sizing",
    "selector.duty.calculators",
    "selector.engine.calculators",
    "selector.engine.codes",
    "selector.engine.method",
    "selector.quotes.enquiries",
    "selector.web",
]


def released_in(module):
    return {name for names in RELEASES for name in names.get(module, ())}


def run(program):
    exec(program, names := {})
    return names


@pytest.fixture
def printed_by(tmp_path):
    """Runs a program in a new interpreter, with no Django set up."""

    def printed(program):
        left_out = ("DJANGO_", "DATABASE_")
        environment = {name: value for name, value in os.environ.items() if not name.startswith(left_out)}
        environment["SELECTOR_DATA_DIR"] = str(tmp_path)
        command = [sys.executable, "-c", program]
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return printed


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("from selector.duty.reading import InvalidDuty as found", "InvalidDuty"),
        ("import selector.engine.stock\nfound = selector.engine.stock.Rating", "Rating"),
        ("import selector.engine.stock as old\nfound = old.Rating", "Rating"),
        ("from selector.engine import stock\nfound = stock.Rating", "Rating"),
        ("from selector.engine.method import Method as found", "Method"),
        ("from selector.duty.calculators import common\nfound = common.load_calculator", "load_calculator"),
        ("from catalog.moved import moved_to as found", "moved_to"),
    ],
)
@pytest.mark.server
def test_an_old_path_can_be_a_programs_first_import(printed_by, program, expected):
    assert printed_by(f"{program}\nprint(found.__name__)") == expected


@pytest.mark.server
def test_the_product_loads_no_retired_code_but_the_adapters_of_arguments(printed_by):
    program = """
import sys
from selector.scripting import size
size(load_kw=65, input_rpm=1500, output_rpm=60, load_class="H", hours_per_day=24)
import selector.urls
print([name for name in sys.modules if ".compat.release_1_0." in name and not name.endswith("_arguments")])
"""
    assert printed_by(program).splitlines()[-1] == "[]"


def test_an_old_path_gives_todays_own_object():
    assert import_module("selector.engine.stock").Rating is ratios.Rating


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("selector.engine.stock", "Rating"),
        ("selector.duty.field", "Line"),
        ("selector.duty.reading", "read_duty"),
        ("selector.duty.reading", "read_fields"),
        ("selector.engine.calculators", "drum"),
        ("selector.engine.calculators", "belt_conveyor"),
        ("selector.release_1", "size_row"),
    ],
)
def test_a_star_import_brings_a_released_name(module, name):
    assert name in run(f"from {module} import *")


PATCHES = [
    ("selector.engine.stock.ratio_code", ratios, "ratio_code"),
    ("selector.duty.field.Line", field_types, "FreeText"),
    ("selector.drives.sizing.SECONDS_A_REQUEST", stored_results, "SECONDS_A_REQUEST"),
]


@pytest.mark.parametrize(("old_path", "module", "name"), PATCHES)
def test_a_patch_on_an_old_path_reaches_todays_module(old_path, module, name):
    with mock.patch(old_path, "patched"):
        assert getattr(module, name) == "patched"


@pytest.mark.parametrize(("old_path", "module", "name"), PATCHES)
def test_a_patch_on_an_old_path_is_undone(old_path, module, name):
    before = getattr(module, name)
    with mock.patch(old_path):
        pass
    assert getattr(module, name) is before


def test_a_pickle_that_names_an_old_path_loads():
    stock = b"cselector.engine.stock\nStock\n(V315\n(F25.0\nttR."
    assert pickle.loads(stock) == ratios.Stock("315", (25.0,))


def test_a_pickle_that_names_a_renamed_class_loads():
    assert pickle.loads(b"cselector.duty.field\nLine\n.") is field_types.FreeText


@pytest.mark.parametrize("module", ["selector.engine.stock", "selector.duty.reading", "selector.web"])
class TestAnUnknownName:
    def test_is_no_attribute(self, module):
        with pytest.raises(AttributeError, match="never_there"):
            _ = import_module(module).never_there

    def test_cannot_be_imported(self, module):
        with pytest.raises(ImportError, match="never_there"):
            run(f"from {module} import never_there")

    def test_is_no_module(self, module):
        with pytest.raises(ModuleNotFoundError):
            import_module(f"{module}.never_there")


class TestAProgramsOwnSettings:
    def test_middleware(self, settings):
        settings.MIDDLEWARE = [
            "django.contrib.sessions.middleware.SessionMiddleware",
            "django.contrib.auth.middleware.AuthenticationMiddleware",
            "selector.language.LanguageMiddleware",
            "selector.middleware.SafetyMiddleware",
            "selector.health.LastThreadMiddleware",
        ]
        assert "Content-Security-Policy" in Client().get("/").headers

    def test_template_builtins(self):
        engine = Engine(builtins=["selector.templatetags.layout", "selector.templatetags.quoting"])
        assert engine.template_builtins[-1].filters

    def test_a_context_processor(self, rf):
        request, engine = rf.get("/"), Engine(context_processors=["selector.documents.seller.seller"])
        context = RequestContext(request)
        with context.bind_template(engine.from_string("")):
            assert context.flatten().keys() >= seller_context.seller(request).keys()

    def test_the_template_loader(self):
        loaders = [("django.template.loaders.locmem.Loader", {"page": "{{ unit }}"})]
        engine = Engine(loaders=[("selector.templating.Loader", loaders)])
        assert isinstance(engine.template_loaders[0], cached.Loader)
        assert engine.render_to_string("page", {"unit": "DCY315-25"}) == "DCY315-25"

    def test_the_mail_backend(self, settings):
        settings.EMAIL_BACKEND = "selector.quotes.mail.NoMailServer"
        assert type(mail.get_connection()).__name__ == "NoMailServer"

    def test_the_catalogues_product(self, settings, catalog):
        settings.CATALOG_PRODUCT = "selector.for_catalog"
        assert product().leading_unit is leading_unit
        assert product().usual_build(catalog, "DCY") == ("foot", "solid")


@pytest.mark.parametrize("package", NOW_PACKAGES)
def test_no_submodule_hides_a_name_of_the_module_that_its_package_was(package):
    folder = Path(import_module(package).__file__).parent
    assert {path.stem for path in folder.iterdir()} & released_in(package) == set()


@pytest.mark.parametrize("package", NOW_PACKAGES)
def test_a_module_that_is_now_a_package_gives_its_names_beside_its_submodules(package):
    for path in Path(import_module(package).__file__).parent.glob("[!_]*.py"):
        import_module(f"{package}.{path.stem}")
    found = run(f"from {package} import *")
    names = [name for name in released_in(package) if "." not in name]
    assert [name for name in names if name not in found or isinstance(found[name], ModuleType)] == []


def leads_somewhere(home):
    module, _colon, name = home.partition(":")
    found = import_module(module)
    return not name or name in vars(found)


def is_in_force(key):
    module, _colon, name = key.partition(":")
    if not name:
        return any(module in names for names in RELEASES)
    if "." in name:
        owner, _dot, member = name.partition(".")
        in_class = vars(getattr(import_module(module), owner))[member.removesuffix("()")]
        return member.endswith("()") or type(in_class).__name__ == "_RetiredMember"
    # The module may still import the name for its own use. Anything else of that name would hide the row.
    at_home = import_string(MOVED[key].replace(":", "."))
    return vars(import_module(module)).get(name, at_home) is at_home


def test_every_row_of_the_table_leads_somewhere():
    assert [key for key, home in MOVED.items() if not leads_somewhere(home)] == []


def test_every_row_of_the_table_is_in_force():
    assert [key for key in MOVED if not is_in_force(key)] == []


def test_every_name_in_the_table_was_released():
    rows = [key.partition(":") for key in MOVED]
    names = [(module, name) for module, _colon, name in rows if name and "." not in name]
    assert [(module, name) for module, name in names if name not in released_in(module)] == []
