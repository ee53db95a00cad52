"""What the templates' formatter cannot know."""

import re
from pathlib import Path

TEMPLATES = sorted((Path(__file__).parents[2] / "templates").rglob("*.html"))


def names_matching(pattern):
    return [path.name for path in TEMPLATES if re.search(pattern, path.read_text(encoding="utf-8"))]


def test_no_line_is_longer_than_120_characters():
    assert names_matching(r"(?m)^.{121}") == []


def test_typed_text_stays_on_one_line_since_its_line_breaks_show():
    assert names_matching(r'class="typed\b(?!.*</)') == []


def test_a_note_that_may_be_empty_stays_on_one_line_since_only_an_empty_one_is_hidden():
    assert names_matching(r'class="note"[^>]*>\n.*\n *</p>') == []
