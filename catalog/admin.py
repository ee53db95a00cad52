from django.contrib import admin

from catalog.tables import TABLES

for spec in TABLES.values():
    admin.site.register(spec.model, list_display=[*spec.key_names, *spec.value_names[:6]])
