"""What a customer answers to a quote: an order, a refusal, or a wish for a change."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from selector.quotes.forms import Paragraphs, TextLine
from selector.quotes.models import Quote
from selector.quotes.stored_shapes import Reply

CHANGE = "change"
MOST_REPLIES = 20


class ReplyForm(forms.Form):
    name = TextLine(label=_("Your name"), max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    order_number = TextLine(label=_("Order number"), max_length=100)
    comment = Paragraphs(label=_("Comment"), max_length=5000)
    taken = forms.TypedMultipleChoiceField(
        label=_("Optional lines to order too"), coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, data: Any, quote: Quote) -> None:
        super().__init__(data, initial={"name": quote.enquiry.name})
        self.status = self.data.get("status", "")
        self.fields["taken"].choices = [  # type: ignore[attr-defined]
            (line["number"], f"{line['number']}. {line['order_code'] or line['description']}: {line['amount']}")
            for line in quote.frozen["lines"]
            if line["is_optional"]
        ]

    def clean(self) -> None:
        # A page or a program from before names were asked for sends none.
        if self.status == Quote.Status.ACCEPTED and "name" in self.data and self.cleaned_data.get("name") == "":
            self.add_error("name", _("Say who accepts the quote."))
        if self.status == CHANGE and self.cleaned_data.get("comment") == "":
            self.add_error("comment", _("Say what you would like changed."))

    def reply(self) -> Reply:
        typed = self.cleaned_data
        return {
            "status": self.status,
            "name": typed["name"],
            "order_number": typed["order_number"],
            "comment": typed["comment"],
            "taken": sorted(set(typed["taken"])) if self.status == Quote.Status.ACCEPTED else [],
            "on": timezone.localdate().isoformat(),
        }


def acceptance(quote: Quote) -> Reply | None:
    return next((reply for reply in quote.replies if reply["status"] == Quote.Status.ACCEPTED), None)


def said_in(reply: Reply) -> list[str]:
    lines = ", ".join(map(str, reply["taken"]))
    taken = lines and f"{ReplyForm.base_fields['taken'].label}: {lines}"
    return list(filter(None, (reply["order_number"], reply["comment"], taken)))
