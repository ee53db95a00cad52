"""Django's pages for users and groups, with forms that never undo a colleague's change."""

from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import Group, User
from django.http import HttpRequest

from catalog.editing.merging_form import MergingForm


class _AccountForm(MergingForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.merge_with({name: self[name].initial for name in self.fields if name not in ("seen", "password")})


class _UserForm(_AccountForm, UserChangeForm):
    pass


class _TakesTurns(admin.ModelAdmin):
    change_form_template = "admin/catalog/change_form.html"

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Any:
        row = super().get_object(request, object_id, from_field)
        if row and request.method == "POST" and request.path.endswith("/change/"):
            return self.model.objects.select_for_update().filter(pk=row.pk).first()  # Two saves at once take turns.
        return row


admin.site.unregister([User, Group])


@admin.register(User)
class _UserAdmin(_TakesTurns, auth_admin.UserAdmin):
    form = _UserForm
    readonly_fields = ["last_login", "date_joined"]
    fieldsets = [*(auth_admin.UserAdmin.fieldsets or ()), (None, {"fields": ["seen"], "classes": ["hidden"]})]


@admin.register(Group)
class _GroupAdmin(_TakesTurns, auth_admin.GroupAdmin):
    form = _AccountForm
