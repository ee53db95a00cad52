import subprocess

import pytest

from tests.sites import ROOT


@pytest.mark.parametrize(("languages", "is_installed"), [(":lang=zh", True), (":lang=zh :lang=zh-cn", False)])
def test_a_font_is_installed_unless_one_answers_as_the_server_asks(tmp_path, languages, is_installed):
    """Droid Sans Fallback is the first case. Every program that the script would run is a stand-in."""
    stand_ins = {
        "fc-list": f'case " {languages} DejaVu Sans " in *" $1 "*) echo font.ttf ;; esac',
        "ldconfig": "echo libpangoft2 libharfbuzz-subset",
        "id": "echo 0",
        "apt-get": f'echo "$@" >> {tmp_path}/installed',
    }
    for name, script in stand_ins.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "installed").touch()
    subprocess.run([ROOT / "scripts/install-pdf-libraries"], env={"PATH": f"{tmp_path}:/usr/bin:/bin"}, check=True)
    assert ("fonts-wqy-microhei" in (tmp_path / "installed").read_text()) == is_installed
