"""Two people have changed one field. Neither value is saved over the other until the second person chooses.

A form carries what its editor saw. While a field clashes, it keeps carrying that, and shows `clashes.html`.
"""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _


class Clash(NamedTuple):
    name: str  # The field's name in a request.
    label: str
    theirs: str  # What is saved, as people read it.
    mine: str

    @property
    def sentence(self) -> str:
        return _("%(field)s is saved as “%(value)s”.") % {"field": self.label, "value": self.theirs}

    @property
    def choice_name(self) -> str:
        return f"clash-{self.name}"

    @property
    def mine_choice(self) -> str:
        """It names the value that it replaces, so it does not count against a later change."""
        return f"mine {hashlib.sha256(self.theirs.encode(errors='replace')).hexdigest()[:16]}"

    def keeps_mine(self, posted: Mapping[str, Any]) -> bool:
        return posted.get(self.choice_name) == self.mine_choice

    def keeps_theirs(self, posted: Mapping[str, Any]) -> bool:
        return posted.get(self.choice_name) == "theirs"
