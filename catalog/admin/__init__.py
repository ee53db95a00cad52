"""Catalogue editing in Django admin."""

from django.contrib import admin

from catalog.admin.history import HistoryAdmin
from catalog.admin.special_tables import SPECIAL_ADMINS
from catalog.admin.table_pages import RowAdmin
from catalog.models import Change
from catalog.tables import TABLES

for spec in TABLES.values():
    admin.site.register(spec.model, SPECIAL_ADMINS.get(spec.name, RowAdmin))
admin.site.register(Change, HistoryAdmin)
