"""The product's settings, with one more route: the baseline that pages are compared with."""

from selector.settings import *  # noqa: F403

ROOT_URLCONF = "bench.urls"
