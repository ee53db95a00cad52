from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from catalog.editing.review import every_finding, open_findings
from catalog.health.defects import all_defects
from catalog.store import current


class Command(BaseCommand):
    help = _("List implausible catalogue data. Exits 1 on a defect, or on a finding that nobody has acknowledged.")

    def handle(self, *args: Any, **options: Any) -> None:
        catalog = current()
        defects = all_defects(catalog)
        unexplained = open_findings(catalog)
        for family, defect in defects:
            self.stdout.write(
                _("%(family)s is left out of all answers: %(defect)s") % {"family": family, "defect": defect}
            )
        for finding in unexplained:
            self.stdout.write(finding.message)
        counts = {
            "defects": len(defects),
            "open": len(unexplained),
            "known": len(every_finding(catalog)) - len(unexplained),
        }
        report = _("Defects: %(defects)d. Open findings: %(open)d. Acknowledged: %(known)d.") % counts
        if defects or unexplained:
            raise CommandError(report)
        self.stdout.write(report)
