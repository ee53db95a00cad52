"""Sizes a line again with what its details form changes. Nothing is saved: the result waits in `form.rework`."""

from collections.abc import Iterator
from contextlib import contextmanager

from catalog.store import current
from selector.links.brief import OPTION_PREFIX, brief_of
from selector.quotes.desk.draft.line_details import DUTY, FIGURE, DetailsForm
from selector.quotes.lines.items import Refused

_CHANGING_THE_UNIT = (DUTY, OPTION_PREFIX, FIGURE, "swap", "pick")


def changes_the_unit(form: DetailsForm) -> bool:
    return bool(form.line.query) and any(name.startswith(_CHANGING_THE_UNIT) for name in form.news)


def size_again(form: DetailsForm) -> None:
    """The first change that the engine refuses becomes an error on its field, and the rest are not tried."""
    if not form.is_valid() or form.cleaned_data["remove"] or not changes_the_unit(form):
        return
    for change in (_change_duty, _choose_options, _state_figures, _swap):
        if not form.errors:
            change(form)


@contextmanager
def _refusal_shown_on(form: DetailsForm, field: str) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        form.add_error(field, str(refusal))


def _change_duty(form: DetailsForm) -> None:
    typed = form.news_under(DUTY)
    if not typed:
        return
    first_changed = DUTY + next(iter(typed))
    brief = brief_of(form.rework.worked.brief.query(**typed), current())
    is_code_alone = brief.unit and not brief.has_answers
    if brief.errors and not is_code_alone:
        for name, messages in brief.errors.items():
            form.add_error(DUTY + name if DUTY + name in form.fields else first_changed, messages[0])
        return
    with _refusal_shown_on(form, first_changed):
        form.rework.change_duty(typed)


def _choose_options(form: DetailsForm) -> None:
    if options := form.news_under(OPTION_PREFIX):
        with _refusal_shown_on(form, OPTION_PREFIX + next(iter(options))):
            form.rework.choose(options)


def _state_figures(form: DetailsForm) -> None:
    if figures := form.news_under(FIGURE):
        with _refusal_shown_on(form, FIGURE + next(iter(figures))):
            form.rework.state(figures, form.record)


def _swap(form: DetailsForm) -> None:
    """`swap` is typed, and `pick` is a button beside a suitable unit."""
    news = form.news
    with _refusal_shown_on(form, "swap"):
        for name in ("swap", "pick"):
            if name in news:
                form.rework.swap(news[name])
