import json
import subprocess
import sys
import zipfile

import pytest

from tests.sites import ROOT
from tests.support import BEVEL_EXAMPLE

pytestmark = pytest.mark.server


def test_the_wheel_runs_outside_the_checkout(new_site, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
        assert {name.split("/")[0] for name in wheel.namelist() if ".dist-info" not in name} == {"catalog", "selector"}
    script = (
        "from selector.cli import main; import sys, selector; assert 'installed' in selector.__file__\n"
        "sys.argv = ['reducer-selector', 'setup']; main()\n"
        "from django.test import Client; client = Client(SERVER_NAME='localhost')\n"
        f"print(client.get('/datasheet.pdf', {json.dumps(BEVEL_EXAMPLE)})['Content-Disposition'])\n"
        "print(client.get('/static/site.css').status_code)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path / "installed",
        env=new_site(empty=True, DJANGO_SETTINGS_MODULE="selector.settings").env,
        capture_output=True,
        text=True,
    )
    assert done.stdout.splitlines()[-2:] == ['inline; filename="DCY315-25.pdf"', "200"], done.stderr
