"""The real settings, less the seconds that go into hashing passwords, compressing scripts and warming up."""

import atexit
import gc

from selector.settings import *  # noqa: F403

PASSWORD_HASHERS = [f"django.contrib.auth.hashers.{name}PasswordHasher" for name in ("MD5", "PBKDF2")]
WHITENOISE_SKIP_COMPRESS_EXTENSIONS = ["js", "svg", "md", "txt"]
WARMS_UP = False

# Each full collection walks the whole catalogue and all of Django, and Python does several more as it exits.
gc.set_threshold(100_000)
atexit.register(gc.freeze)
