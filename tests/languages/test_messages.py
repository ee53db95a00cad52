"""The check that CI runs on the messages."""

import pytest
from babel.messages import Catalog

from scripts.messages import faults


@pytest.mark.parametrize(
    ("english", "translation", "fault"),
    [
        ("Size {size}", "", "Untranslated"),
        ("Size {size}", "机座号 {szie}", "Wrong placeholders"),
        ("%(count)d rows", "%(count)s 行", "Wrong placeholders"),
        ("%(power).3g kW", "%(pwer).3g kW", "Wrong placeholders"),
        ("Tax, %(rate)s %%", "税额 %(rate)s %", "Wrong placeholders"),
        ("%(one)s of %(all)s", "共 %(all)s，第 %(one)s", None),
    ],
)
def test_a_faulty_translation_is_named(english, translation, fault):
    (catalog := Catalog("zh_Hans")).add(english, translation)
    assert [each.partition(":")[0] for each in faults(catalog, catalog)] == ([fault] if fault else [])


def test_a_message_that_the_code_has_dropped_is_stale():
    (old := Catalog("zh_Hans")).add("Gone", "已删除")
    assert list(faults(old, Catalog("zh_Hans"))) == ["Stale: 'Gone'"]
