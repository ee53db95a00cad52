import atexit
import os
import shutil
import tempfile

os.environ["SELECTOR_DATA_DIR"] = tempfile.mkdtemp(prefix="selector-tests-")
atexit.register(shutil.rmtree, os.environ["SELECTOR_DATA_DIR"], ignore_errors=True)

from selector.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
