"""How a workbook's XML was searched."""

import re

LAST_ROW = 1_048_576
UNCALCULATED = re.compile(rb'<c r="([A-Z]+[0-9]+)"(?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')
HIDDEN_ROW = re.compile(rb'<row [^>]*hidden="(?:1|true)"')
MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
