"""The rest of a duty, and the links of a page."""

import html
import re
from urllib.parse import parse_qsl, urlsplit

REST = {"load_class": "M", "hours_per_day": "8"}


def parameters(response):
    return dict(parse_qsl(urlsplit(response["Location"]).query))


def link_named(response, text):
    return html.unescape(re.search(rf'href="([^"]+)">{text}', response.content.decode())[1])
