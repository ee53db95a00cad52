"""Keeps private details out of the log."""

import logging
import re

PRIVATE = [
    (re.compile(r"/e/[\w-]+"), "/e/[private]"),
    (re.compile(r"[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+"), "[email]"),
    # PostgreSQL quotes the row that it refused.
    (re.compile(r"^DETAIL: .*", re.MULTILINE), "DETAIL: [row]"),
]


class DiscreetFormatter(logging.Formatter):
    """Keeps private links and contact details out of messages and tracebacks alike."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for pattern, stand_in in PRIVATE:
            text = pattern.sub(stand_in, text)
        return text
