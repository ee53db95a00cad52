from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class QuotesConfig(AppConfig):
    name = "selector.quotes"
    verbose_name = _("Sales")

    def ready(self) -> None:
        from selector.quotes.enquiries.search import build_index

        post_migrate.connect(build_index, sender=self)
