from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DrivesConfig(AppConfig):
    name = "selector.drives"
    verbose_name = _("Drive lists")
