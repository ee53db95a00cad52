"""Telling another maker's code from ours. Each function takes text as `code_parts.normalised` leaves it."""

import re

MAKERS = frozenset(["SEW", "EURODRIVE", "NORD", "FLENDER", "BONFIGLIOLI", "SUMITOMO", "MOTOVARIO"])
# Such as "2 X", "ITEM 3" and "QTY 2", which may stand before a code.
COUNTING = re.compile(r"\A(?:(?:ITEM|POS|NO|LINE|QTY|数量)\.?-?)?[0-9][0-9.]*(?:X|PCS?|OFF)?(?:-|\Z)")
# A motor's flange, a mounting position or a brake, in many makers' codes.
FLANGE_OR_BRAKE = re.compile(r"B[ES]?[0-9]+(?:-|\Z)")
# Some of SEW's sizes have the same names as ours. Its motors, brakes and options tell them apart.
SEW_SIZE = re.compile(r"[RFKSW][A-Z]{0,3}-?[0-9]{1,2}7(?![0-9])")
SEW_MOTOR = r"(?:E?DR[A-Z2]{0,2}|D[FR]?[TV]|CMP?)-?[0-9]{2,3}[A-Z]"
SEW_PART = re.compile(rf"-(?:{SEW_MOTOR}|(?:BE|BMG?)[0-9]*\b|(?:T|TF|TH|RS)\b)")
# Flender's B3 SH begins as our B3 does.
FLENDER_TYPE = re.compile(r"B-?[2-4]-?[SHDKF][HVM]\b")


def may_lead(before: str, code: str) -> bool:
    """Whether `before` is only words or a count. Our code never begins in the middle of another."""
    words = COUNTING.sub("", before)
    if re.search("[0-9]", words):
        return False
    return not (words and FLANGE_OR_BRAKE.match(code))


def bears_their_marks(before: str, code: str) -> bool:
    if MAKERS.intersection(f"{before}-{code}".split("-")) or FLENDER_TYPE.match(code):
        return True
    return bool(SEW_SIZE.match(code) and SEW_PART.search(code))
