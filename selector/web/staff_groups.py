"""The two staff groups, and what each may do."""

from django.contrib.auth.models import Group, Permission
from django.db import transaction
from django.db.models import Q

from catalog.models import ShippedTable

SALES, EDITORS = "Sales", "Catalogue editors"
USE_SALES_DESK = "quotes.use_sales_desk"
_GRANTS = {SALES: Q(codename="use_sales_desk"), EDITORS: Q(content_type__app_label="catalog")}


@transaction.atomic
def create_groups() -> None:
    """Grant each permission once only, so that what an admin takes away stays away."""
    record, _is_new = ShippedTable.objects.get_or_create(table="groups", defaults={"rows": {}})
    for name, grant in _GRANTS.items():
        if name not in record.rows:
            Group.objects.get_or_create(name=name)
        granted = record.rows.setdefault(name, [])
        new = list(Permission.objects.filter(grant).exclude(codename__in=granted))
        granted += [permission.codename for permission in new]
        if group := Group.objects.filter(name=name).first():
            group.permissions.add(*new)
    record.save()
