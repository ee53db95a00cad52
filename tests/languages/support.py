import re

from tests.support import HEAVY_DUTY, PRINTED_EXAMPLES, page_text

ZH = {"lang": "zh-hans"}
WORM = {
    "motor_kw": 1.5,
    "ratio": 40,
    "machine": "belt-conveyor",
    "hours_per_day": 16,
    "family": "worm",
    "input": "motor",
}
DUTIES = [*(duty for duty, _unit in PRINTED_EXAMPLES), HEAVY_DUTY, WORM]
# Units, file formats, makers, oils and the formulas' own words.
NO_ENGLISH = re.compile(
    r"NER Group|Jiangsu|Julian|Cyclo Drive|Yiding Hua|Motive Delphi|English|Example \w+|Test Customer|\S+@\S+|https?://\S+"
    r"|Shell \w+|Mobil\w*(?: Mobilux)?|BP Energol|Esso Unirex|r/min|m/min"
    r"|Windows|Shift JIS|\b(?:max|sin|cos|lbf|gal|mPa|Esc|Alt|sales|[0-9a-f]{12})\b"
)


def english_in(text):
    return sorted(set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", NO_ENGLISH.sub(" ", text))))


def english_on(response):
    """Labels and hints in attributes count too."""
    assert response.status_code < 500
    assert "html" in response["Content-Type"]
    hidden = re.findall(
        r'(?:aria-label|title|alt|placeholder|data-label|data-confirm)="([^"]*)"', response.content.decode()
    )
    return english_in(" ".join([page_text(response), *hidden]))
