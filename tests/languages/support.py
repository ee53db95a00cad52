import re

from tests.support import page_text

ZH = {"lang": "zh-hans"}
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
    assert response.status_code < 500 and "html" in response["Content-Type"]
    hidden = re.findall(
        r'(?:aria-label|title|alt|placeholder|data-label|data-confirm)="([^"]*)"', response.content.decode()
    )
    return english_in(" ".join([page_text(response), *hidden]))
