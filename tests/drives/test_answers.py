"""An answer to a list's question can be seen and put right."""

from tests.drives.support import sized, submit
from tests.support import form_of, page_text

LIST = "Item,Motor kW,Output rpm,Hours,Load class\n1,3,abc,8,U\n2,4,abc,8,U"


def test_a_mistyped_answer_is_changed_as_an_answer(sales):
    path = sized(sales, LIST)
    submit(sales, sales.get(path), answer="500")
    assert form_of(sales.get(path))["answer"] == "500"
    submit(sales, sales.get(path), answer="50")
    assert form_of(sales.get(path))["row0-output_rpm"] == "50"


def test_an_answer_that_cannot_be_read_stays_in_its_box(sales):
    path = sized(sales, LIST)
    submit(sales, sales.get(path), answer="5o")
    assert form_of(sales.get(path))["answer"] == "5o"
    assert "does not settle it" in page_text(sales.get(path))
