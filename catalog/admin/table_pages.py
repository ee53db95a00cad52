"""The list and the form of every catalogue table. Saving goes through review and history, never straight to the row."""

import re
from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.functional import lazy
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.admin import translations
from catalog.admin.common import admin_url, onward, submit, submit_any
from catalog.editing.cells import NUMERIC, TypedNumber
from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.merging_form import MergingForm
from catalog.editing.review import tables_after
from catalog.grids import LAYOUTS
from catalog.models import Change, Row
from catalog.product import product
from catalog.store import current
from catalog.tables import ANNOTATIONS, TABLES, TableSpec, Values

MOST_LISTED_FIGURES = 7
FILTERED = ("series", "family", "industry", "input_rpm", "structure", "mark")
# Other tables refer to these by their key, or the methods do.
FIXED_KEYS = ("family", "series", "size", "machine", "constant")


class RowForm(MergingForm):
    spec: TableSpec

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.stored = self.spec.values_of(self.instance) if self.instance.pk else None
        self.edits: list[Edit] = []
        if self.stored:
            texts = dict.fromkeys(translations.besides(self.spec), "")
            texts |= translations.stored_texts(self.spec, self.stored)
            self.initial.update(texts)
            self.merge_with(self.stored | texts)

    def seen_row(self) -> Values | None:
        if not self.stored:
            return None
        return self.spec.completed(self.seen_values() or self.stored)

    def proposed_edits(self) -> list[Edit]:
        return edits_between(self.spec, self.seen_row(), self.spec.values_of(self.instance))

    def full_clean(self) -> None:
        super().full_clean()
        if not self.is_bound or self.errors:
            return
        own = self.proposed_edits()
        self.edits = [*own, *translations.edits_from(self, self.spec, self.spec.values_of(self.instance))]
        try:
            if self.edits:
                tables_after(self.edits)
        except EditsRefused as refusal:
            for problem in refusal.problems:
                self.add_error(None, problem)


class RowAdmin(admin.ModelAdmin):
    form: Any = RowForm
    ordering = ["pk"]
    change_list_template = "admin/catalog/rows.html"
    actions = ["delete_rows"]
    empty_value_display = "–"

    def __init__(self, model: type[Row], site: admin.AdminSite) -> None:
        super().__init__(model, site)
        self.spec = spec = next(each for each in TABLES.values() if each.model is model)
        self.form = type(f"{model.__name__}Form", (self.form,), {"spec": spec, **translations.fields_for(spec)})
        self.editable = [name for name in spec.value_names if spec.columns[name].editable]
        brief = [name for name in self.editable if not isinstance(spec.columns[name], models.TextField)]
        brief = brief or list(spec.value_names)
        listed = [*spec.key_names, *brief[:MOST_LISTED_FIGURES]]
        if "on_sale" in brief:
            listed.append("on_sale")
        if spec.in_snapshot:
            listed.append("mark")
        self.list_display = [self._column(name) for name in dict.fromkeys(listed)]

    def get_list_filter(self, request: HttpRequest) -> Any:
        filters: list[Any] = []
        for name, field in self.spec.columns.items():
            if name in FILTERED or field.choices or isinstance(field, models.BooleanField):
                if field.is_relation:
                    filters.append((name, admin.RelatedOnlyFieldListFilter))
                else:
                    filters.append(name)
        return filters

    def get_search_fields(self, request: HttpRequest) -> list[str]:
        texts = [
            name for name, field in self.spec.columns.items() if isinstance(field, models.CharField | models.TextField)
        ]
        return [*(f"{name}__{parent.key_names[0]}" for name, parent in self.spec.parents.items()), *texts]

    def _column(self, name: str) -> Any:
        is_flag = isinstance(self.spec.columns[name], models.BooleanField)

        @admin.display(description=lazy(self.spec.label, str)(name), ordering=name, boolean=is_flag)
        def column(row: Row) -> Any:
            value = row.serializable_value(name)
            if is_flag:
                return value
            return self.spec.shown(name, value) or None

        column.__name__ = name
        return column

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        """Each word matches some text, or equals a number in the key. So a designation finds that unit's rows."""
        numeric = [name for name in self.spec.key_names if isinstance(self.spec.columns[name], models.FloatField)]
        text = re.sub(r"(?<=\d)-(?=\d)", " ", search_term.replace("\0", ""))
        if "series" in self.spec.parents:
            codes = sorted((row.code for row in current().series if row.code[-1].isalpha()), key=len, reverse=True)
            text = re.sub(rf"\b({'|'.join(codes)})[A-Z]{{0,3}}(?=\d)", r"\1 ", text, flags=re.IGNORECASE)
        for word in text.split()[:8]:
            matches = [models.Q(**{f"{name}__icontains": word}) for name in self.get_search_fields(request)]
            if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", word):
                matches += [models.Q(**{name: float(word)}) for name in numeric]
            queryset = queryset.filter(models.Q(*matches, _connector=models.Q.OR))
        return queryset, False

    def get_fieldsets(self, request: HttpRequest, obj: Row | None = None) -> Any:
        may_edit = obj is None or self.has_change_permission(request)
        besides = translations.besides(self.spec) if may_edit else {}

        def with_translations(columns: Sequence[str]) -> list[str]:
            names = []
            for column in columns:
                names.append(column)
                names += [name for name in besides if besides[name].column == column]
            return names

        fields = [*with_translations([*self.spec.key_names, *self.editable]), *self.extra_fields(obj)]
        if may_edit:
            fields.append("seen")
        fieldsets: list[Any] = [(None, {"fields": fields})]
        if self.spec.in_snapshot:
            title = _("Where this row differs from the printed page")
            fieldsets.append((title, {"fields": with_translations(ANNOTATIONS)}))
        return fieldsets

    def extra_fields(self, obj: Row | None) -> list[str]:
        return []

    def get_readonly_fields(self, request: HttpRequest, obj: Row | None = None) -> Any:
        if obj and self.spec.name in FIXED_KEYS:
            return self.spec.key_names
        return ()

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, NUMERIC) and not db_field.primary_key:
            return TypedNumber(db_field, self.spec.label(db_field.name))
        # Without the add-another pop-ups, which expect a row to be saved at once.
        if db_field.is_relation:
            return db_field.formfield()
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_actions(self, request: HttpRequest) -> Any:
        return {name: action for name, action in super().get_actions(request).items() if name != "delete_selected"}

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        source = current().source.under(self.spec.name)
        context = {
            "title": self.spec.title,
            "table": self.spec.name,
            "has_grid": self.spec.name in LAYOUTS,
            "sources": source,
            "in_spreadsheets": self.spec.model.in_spreadsheets,
        }
        return super().changelist_view(request, context)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if self.has_change_permission(request) and self.get_object(request, unquote(object_id)) is None:
            return self._deleted(request)
        return super().change_view(request, object_id, form_url, extra_context)

    def _deleted(self, request: HttpRequest) -> HttpResponse:
        sent = request.POST.dict() or {name: values[0] for name, values in product().held_fields(request).items()}
        message = _("This row has been deleted since.")
        typed = []
        if sent:
            form: Any = self.get_form(request)(sent)
            typed = form.typed_changes()
            if seen := form.seen_values():
                message = f"{self.spec.row_name(self.spec.key(self.spec.completed(seen)))}: {message}"
        return product().gone(request, message, admin_url(self.spec), typed)

    def save_model(self, request: Any, obj: Row, form: Any, change: bool) -> None:
        request.catalog_change = submit(request, form.edits, Change.Via.FORM) if form.edits else None

    def log_addition(self, *args: Any, **kwargs: Any) -> Any:
        """The history takes the place of Django's own log."""

    log_change = log_addition

    def response_add(self, request: Any, obj: Row, post_url_continue: str | None = None) -> HttpResponse:
        return self.response_change(request, obj)

    def response_change(self, request: Any, obj: Row) -> HttpResponse:
        saved = self.model.objects.filter(**dict(zip(self.spec.key_names, obj.natural_key(), strict=True))).first()
        if "_continue" in request.POST and saved:
            back = admin_url(self.spec, "change", saved.pk)
        elif "_addanother" in request.POST:
            back = admin_url(self.spec, "add")
        else:
            back = admin_url(self.spec)
        return onward(request, request.catalog_change, back)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """Only proposes the deletion: the review page is its confirmation."""
        if not self.has_delete_permission(request):
            raise PermissionDenied
        row = self.get_object(request, object_id)
        if row is None:
            return self._deleted(request)
        change = submit(request, edits_between(self.spec, self.spec.values_of(row), None), Change.Via.FORM)
        change.typing = product().no_typing(admin_url(self.spec, "change", row.pk))
        change.save(update_fields=["typing"])
        return redirect(change)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        words = [self.spec.name]
        if row := self.get_object(request, object_id):
            words += map(str, row.natural_key())
        return redirect(f"{reverse('admin:catalog_change_changelist')}?{urlencode({'q': ' '.join(words)})}")

    @admin.action(description=gettext_lazy("Delete the selected rows"), permissions=["delete"])
    def delete_rows(self, request: HttpRequest, queryset: QuerySet) -> HttpResponse:
        return self.submit_rows(request, queryset, None)

    def submit_rows(self, request: HttpRequest, queryset: QuerySet, changes: Values | None) -> HttpResponse:
        """With no `changes`, the rows are deleted."""
        edits = []
        for row in queryset.values(*self.spec.columns):
            new = row | changes if changes else None
            edits += edits_between(self.spec, row, new)
        return submit_any(request, edits, Change.Via.FORM, request.get_full_path())
