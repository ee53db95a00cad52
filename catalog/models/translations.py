"""The catalogue's text in other languages."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.languages import other_languages
from catalog.models.base import CatalogRow

# PostgreSQL cannot index a longer key.
LONGEST_TEXT = 700


class Translation(CatalogRow):
    """Keyed by the English text, so a text that is reworded shows in English until it is translated again."""

    language = models.CharField(_("language"), max_length=20, choices=other_languages)
    english = models.CharField(_("English text"), max_length=LONGEST_TEXT)
    text = models.TextField(_("translation"))

    class Meta:
        verbose_name = _("translation")
        unique_together = [("language", "english")]
