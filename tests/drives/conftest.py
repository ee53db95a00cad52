from io import StringIO

import pytest
from django.core.management import CommandError, call_command


@pytest.fixture
def size(tmp_path):
    """Runs the command, and returns its output, its remarks and its exit status."""

    def run(data, *options):
        (tmp_path / "list").write_bytes(data)
        output, remarks = StringIO(), StringIO()
        try:
            call_command("size", tmp_path / "list", *options, stdout=output, stderr=remarks)
        except CommandError as error:
            return output.getvalue(), remarks.getvalue() + str(error), error.returncode
        return output.getvalue(), remarks.getvalue(), 0

    return run
