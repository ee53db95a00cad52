import atexit
import os
import shutil
import tempfile

os.environ["SELECTOR_DATA_DIR"] = tempfile.mkdtemp(prefix="selector-tests-")
atexit.register(shutil.rmtree, os.environ["SELECTOR_DATA_DIR"], ignore_errors=True)

from tests.site_settings import *  # noqa: E402, F403

# Or each test client would start by indexing every static file.
WHITENOISE_AUTOREFRESH = True
