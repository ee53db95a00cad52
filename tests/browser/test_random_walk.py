"""A visitor who types, goes Back, reloads, and switches language and units at random, on a slow line."""

import json
import random
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.support import slow_down

STEPS = ["/", "/duty/", "/ambient/", "/mounting/"]
# Each field's step, the numbers to type into it, and how a number under an imperial label becomes metric.
FIELDS = {
    "load_kw": ("/", range(25, 40), lambda hp: hp * 0.7457),
    "output_rpm": ("/", range(45, 60), float),
    "hours_per_day": ("/duty/", range(4, 24), float),
    "ambient_c": ("/ambient/", range(33, 40), lambda fahrenheit: (fahrenheit - 32) / 1.8),
    "radial_n": ("/mounting/", range(500, 6000), lambda lbf: lbf * 4.4482),
}
STORED = """
import json
from catalog.store import current
from selector.links.brief import brief_of
from selector.quotes.models import Enquiry
enquiry = Enquiry.objects.last()
line = enquiry.lines.get()
values = brief_of(line.query, current()).values
line_values = {"quantity": line.quantity, "tag": line.tag, "assembly": line.sheet["option_codes"].get("assembly")}
print(json.dumps({name: values[name] for name in %r} | line_values | {"name": enquiry.name}))
"""


class Visitor:
    """`entered` is what they entered last, in metric units."""

    def __init__(self, page, seed):
        self.page = page
        self.random = random.Random(seed)
        self.entered = {"ambient_c": 20, "radial_n": 0, "quantity": 1, "tag": "", "assembly": None}

    @property
    def path(self):
        return urlsplit(self.page.url).path

    def until_a_new_page(self, action):
        self.page.evaluate("document.querySelector('main').dataset.left = ''")
        action()
        self.page.locator("body:not([inert]) main:not([data-left])").wait_for()
        self.page.wait_for_load_state()
        self.page.locator("body:not([inert])").wait_for()
        self.page.wait_for_load_state()

    def click(self, selector):
        self.until_a_new_page(self.page.locator(selector).first.click)

    def type_into(self, selector, text):
        field = self.page.locator(selector)
        field.evaluate("(field) => field.closest('details')?.setAttribute('open', '')")
        field.select_text()
        self.page.keyboard.type(str(text))

    def answer(self, name=None):
        name = name or self.random.choice([name for name, (step, *_rest) in FIELDS.items() if step == self.path])
        _step, numbers, to_metric = FIELDS[name]
        number = self.random.choice(numbers)
        is_imperial = self.page.locator("#units-imperial").get_attribute("aria-pressed") == "true"
        self.type_into(f"#{name}", number)
        self.entered[name] = to_metric(number) if is_imperial else number

    def go_to_a_step(self):
        self.click(f".steps li:nth-child({self.random.randint(1, 4)}) button")

    def switch_units(self):
        self.click(".toggle [aria-pressed=false]")

    def switch_language(self):
        self.click("a[data-language]")

    def reload(self):
        self.until_a_new_page(self.page.reload)

    def back(self):
        """An older result stays as it was, so from one they go Forward again."""
        if self.page.evaluate("navigation.currentEntry.index") == 0:
            return
        self.until_a_new_page(lambda: self.page.evaluate("setTimeout(() => history.back())"))
        if self.path not in STEPS:
            self.until_a_new_page(lambda: self.page.evaluate("setTimeout(() => history.forward())"))

    def type_line(self):
        name = self.random.choice(["quantity", "tag"])
        self.entered[name] = self.random.randint(2, 99) if name == "quantity" else f"CV-{self.random.randint(1, 99)}"
        self.type_into(f"[name$={name}]", self.entered[name])

    def choose_assembly(self):
        self.entered["assembly"] = self.random.choice(["I", "II", "III", "IV"])
        self.page.evaluate("document.querySelector('#order details').open = true")
        self.page.select_option("#opt_assembly", self.entered["assembly"])

    def type_name(self):
        self.entered["name"] = f"Buyer {self.random.randint(1, 99)}"
        self.type_into("[name=name]", self.entered["name"])

    def wander(self, count, *actions):
        for _action in range(count):
            self.random.choice([*actions, self.reload, self.switch_language])()

    def wander_through_the_steps(self, count):
        self.wander(count, self.answer, self.answer, self.go_to_a_step, self.switch_units, self.back, self.back)
        self.answer()
        self.back()
        self.click(".steps li:last-child button")

    def wander_on_the_result(self, count):
        self.wander(count, self.type_line, self.type_line, self.choose_assembly)
        self.choose_assembly()

    def wander_in_the_basket(self, count):
        self.type_name()
        self.wander(count, self.type_line, self.type_line, self.type_name)


@pytest.mark.parametrize("seed", [1, 2])
def test_the_enquiry_holds_what_was_last_entered(site, open_page, seed):
    page = open_page("/?load_class=M&family=bevel")
    slow_down(page)
    visitor = Visitor(page, seed)
    visitor.answer("load_kw")
    visitor.answer("output_rpm")
    visitor.click(".actions .primary")
    visitor.answer("hours_per_day")
    visitor.click(".steps li:nth-child(4) button")
    visitor.wander_through_the_steps(10)
    visitor.wander_on_the_result(3)
    visitor.click("#duty .change")
    visitor.wander_through_the_steps(3)
    visitor.wander_on_the_result(1)
    visitor.click(".request")
    visitor.wander_in_the_basket(4)
    visitor.click("[name=back]")
    visitor.wander_on_the_result(1)
    visitor.click(".request")
    visitor.wander(1, visitor.type_line)
    page.fill("[name=email]", "buyer@example.com")
    page.locator("#send").dblclick()
    expect(page.locator("h1")).to_contain_text("E-0")
    numbers = {name: pytest.approx(visitor.entered[name], rel=1e-3) for name in FIELDS}
    assert json.loads(site.python(STORED % list(FIELDS))) == visitor.entered | numbers
