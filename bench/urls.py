"""The site's URLs, and a plain Django form as the baseline for its pages."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import path

from selector.urls import urlpatterns as product

CHOICES = [(str(number), f"Choice {number}") for number in range(4)]
FIELDS = {f"number{index}": forms.FloatField() for index in range(9)}
StockForm = type(
    "StockForm", (forms.Form,), FIELDS | {f"choice{i}": forms.ChoiceField(choices=CHOICES) for i in range(6)}
)


def stock_form(request: HttpRequest) -> HttpResponse:
    return HttpResponse(f"<!doctype html><form>{StockForm()}</form>")


urlpatterns = [*product, path("baseline/", stock_form)]
