"""Django admin, with the catalogue's tables sorted into groups."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext_lazy as _

from catalog.choices import FAMILIES

# By the module that defines each model.
GROUPS = {
    "range": _("Product range"),
    **FAMILIES,
    "added": _("Added ranges"),
    "files": _("Files"),
    "care": _("Manuals"),
    "translations": _("Translations"),
    "factors": _("Factors"),
    "motors": _("Motors"),
    "machines": _("Machines"),
    "prices": _("Price list"),
    "upkeep": _("Upkeep"),
}
# Django's own Chinese lacks this.
_("After you’ve created a user, you’ll be able to edit more user options.")


class SelectorAdminSite(admin.AdminSite):
    site_header = site_title = _("Reducer Selector")
    index_title = _("Catalogue and settings")
    index_template = "admin/catalog/index.html"
    enable_nav_sidebar = False

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        # These need Django's apps, which are not ready when the site is made.
        from selector.site.admin_home import front_page

        return super().index(request, front_page(request))

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> Any:
        """Django asks for it on every page, and only the index shows it."""
        return SimpleLazyObject(lambda: self._grouped_apps(request, app_label))

    def _grouped_apps(self, request: HttpRequest, app_label: str | None) -> list[Any]:
        groups = []
        others = []
        for app in super().get_app_list(request, app_label):
            if app["app_label"] != "catalog":
                others.append(app)
                continue
            for module, name in GROUPS.items():
                members = [model for model in app["models"] if model["model"].__module__.endswith(f".{module}")]
                if members:
                    groups.append(app | {"name": name, "models": members})
        return groups + others


class SelectorAdminConfig(AdminConfig):
    default_site = "selector.site.admin_site.SelectorAdminSite"
