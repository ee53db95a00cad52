"""The check in `make lint` that keeps families out of shared code."""

from scripts.check_family_names import mentions


def test_a_family_named_in_shared_code_is_found_and_its_own_modules_are_left_alone(tmp_path):
    files = {
        "catalog/families/spur.py": '"""Spur units."""\nPROFILE = 1\n',
        "catalog/choices.py": 'FAMILIES = ["spur"]\n',
        "selector/engine/families/spur_codes.py": "import spur\n",
        "selector/engine/loads.py": "\nrows = catalog.spur_rating\n",
        "templates/page.html": "Spur units\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert [line.split(": ")[0] for line in mentions(tmp_path)] == [
        "selector/engine/loads.py:2",
        "templates/page.html:1",
    ]
