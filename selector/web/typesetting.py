"""The last touches to a page's text. They never reach inside a tag, a field or a code sample."""

import re

IN_TEXT = r"(?=[^<>]*<(?!/(?:textarea|pre|code|title)))"
UNITS = r"k?W|hp|k?N|lbf?|k?g|t|mm|m|ft|in|r/min|Hz|h|s|L|US gal|[kM]B|°[CF]|%|/h"
FIGURE_AND_UNIT = re.compile(rf" (?<=[0-9] )(?=(?:{UNITS})(?![A-Za-z0-9])){IN_TEXT}")

HAN = "一-鿿"
FULL_WIDTH = {".": "。", ",": "，", ":": "：", ";": "；"}
NO_STEP_NUMBER = r"(?<!>[0-9]\.)(?<!>[0-9]{2}\.)"
# A space, or the line breaks and indentation that the templates' formatter puts in its place.
GAP = r"(?:[ \n]* )"
# Templates join translated phrases with English marks. One beside a Chinese character becomes a Chinese mark.
JOINING_MARK = re.compile(
    rf"[.,:;。，：；](?=[ <\n])"
    rf"(?:(?<=[{HAN}）”][.,:;]){GAP}?|{NO_STEP_NUMBER}{GAP}(?=[{HAN}])|(?<=[。，：；]){GAP}){IN_TEXT}"
)
# People's own words stay as they typed them.
TYPED = re.compile(r'(<(\w+) class="typed".*?</\2>)', re.DOTALL)


def typeset(html: str, language: str) -> str:
    """Keeps each figure on one line with its unit, and gives Chinese its own punctuation.

    >>> typeset('<p>功率: 5 kW, 合格.</p><p class="typed">甲, 乙</p>', "zh-hans")
    '<p>功率：5\\xa0kW，合格。</p><p class="typed">甲, 乙</p>'
    >>> typeset("<p>功率:\\n    合格</p>", "zh-hans")
    '<p>功率：合格</p>'
    """
    html = FIGURE_AND_UNIT.sub("\u00a0", html)
    if not language.startswith("zh"):
        return html
    pieces = TYPED.split(html) if 'class="typed"' in html else [html]
    ours = (_in_full_width(piece) for piece in pieces[::3])
    typed = [*pieces[1::3], ""]
    return "".join(piece + kept for piece, kept in zip(ours, typed, strict=True))


def _in_full_width(html: str) -> str:
    def replace(found: re.Match[str]) -> str:
        is_entity = found[0][0] == ";" and re.search(r"&#?\w+\Z", html[max(found.start() - 8, 0) : found.start()])
        if is_entity:
            return found[0]
        return FULL_WIDTH.get(found[0][0], found[0][0])

    return JOINING_MARK.sub(replace, html + "<")[:-1]
