"""The patterns that read a whole designation. Today's have other groups."""

import re

CYCLOIDAL_DESIGNATION = re.compile(
    r"(?P<range>[BX])-?(?P<build>[WL]?)[ES]?(?P<motor>[DY]?)-?(?P<size>[0-9]+)"
    r"(?:-(?P<ratio>[0-9]+))?(?:-(?P<kw>[0-9]+(?:\.[0-9]+)?)-?(?:KW)?)?"
)
POWER_FIRST = re.compile(r"(?P<stem>[A-Z-]+)(?P<kw>[0-9]+(?:\.[0-9]+)?)(?:KW)?-(?P<size>[0-9]+)-(?P<ratio>[0-9]+)")
WORM_DESIGNATION = re.compile(
    r"(?:HW)?-?(?P<structure>S(?:AF|AZ|AT|A|F)?)(?P<shaft>S?)-?(?P<size>[0-9]{2,3})(?:-?(?P<stage>R)-?(?P<first>[0-9]{2}))?"
    r"(?:-(?P<motor>Y2(?=-[0-9.]+-[0-9]P)|[A-Z]+)-?(?P<kw>[0-9]+(?:\.[0-9]+)?)(?:KW)?(?:-[0-9]P)?)?"
    r"(?:-(?P<ratio>[0-9]+(?:\.[0-9]+)?))?(?P<codes>(?:-[^-]+)*)"
)
