"""The inbox's search gives the same rows with its index as without it."""

import pytest
from django.db import connection

from selector.quotes.enquiries import search, submission
from selector.quotes.enquiries.erasure import erase_contact
from selector.quotes.models import Enquiry

COMPANIES = ['O"Brien 100% Mills', "华东输送机械厂", "Müller_Förder GmbH", "Mills AND Co*"]


@pytest.fixture
def stored(db):
    for company in COMPANIES:
        submission.open_enquiry(name="Ada", company=company).index_for_search()


def found(text):
    return sorted(COMPANIES.index(each.company) for each in search.holding(Enquiry.objects.all(), text.split()))


@pytest.mark.parametrize("most_picked", [1, 500])
@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("ills", [0, 3]),
        ("mills co", [3]),
        ('o"br', [0]),
        ("00%", [0]),
        ("输送", [1]),
        ("输送机", [1]),
        ("r_fö", [2]),
        ("l_s", []),
        ("and co*", [3]),
        ("ada", [0, 1, 2, 3]),
        ("nobody", []),
        ("", [0, 1, 2, 3]),
    ],
)
def test_any_part_of_a_word_is_found(stored, monkeypatch, most_picked, text, rows):
    monkeypatch.setattr(search, "MOST_PICKED", most_picked)
    assert search.is_indexed()
    assert found(text) == rows


def test_the_index_follows_a_change_and_is_made_anew_after_a_migration_drops_it(stored):
    Enquiry.objects.get(company=COMPANIES[1]).add_to_search("Q-000123")
    assert found("q-000123") == [1]
    if connection.vendor == "postgresql":
        connection.check_constraints()
    drop = "DROP TRIGGER enquiry_search_update" if connection.vendor == "sqlite" else "DROP INDEX enquiry_search"
    connection.cursor().execute(drop)
    Enquiry.objects.get(company=COMPANIES[2]).add_to_search("Q-000456")
    assert not search.is_indexed()
    assert found("q-000456") == [2]
    search.build_index()
    assert search.is_indexed()
    assert found("q-000456") == [2]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="It reads SQLite's own index.")
def test_erasing_leaves_no_letters_in_the_index(stored):
    def is_held():
        blocks = connection.cursor().execute("SELECT block FROM enquiry_search_data").fetchall()
        return any("东输送".encode()[1:] in block for (block,) in blocks)

    assert is_held()
    erase_contact(Enquiry.objects.get(company=COMPANIES[1]))
    assert not is_held()
