from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _

from selector.management.commands import serve
from selector.operations import demo_data
from selector.operations.environment import stored_secret
from selector.operations.installing import install
from selector.operations.setup_lock import alone


class Command(serve.Command):
    help = _("Serve a sample site with made-up data, from a data folder of its own.")

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.IS_DEMO:
            raise CommandError(_("Start the demo from the command line, so that it gets a data folder of its own."))
        password = stored_secret(settings.DATA_DIR / "password")[:12]
        with alone():
            install()
            demo_data.fill(password)
        self._explain(options["bind"], password)
        super().handle(*args, **options)

    def _explain(self, bind: str, password: str) -> None:
        site = f"http://{bind}"
        lines = [
            _("This is a demo. Its company, customers and prices are made up."),
            "",
            f"  {site}/        " + _("A customer needs no sign-in."),
            f"  {site}/sales/  " + _("The sales engineer signs in as %(name)s.") % {"name": "sales"},
            f"  {site}/admin/  " + _("The catalogue editor signs in as editor, and the admin as admin."),
            "",
            _("Each has the password %(password)s") % {"password": password},
            _("No mail is sent: it is written to %(folder)s") % {"folder": settings.EMAIL_FILE_PATH},
            _("To start afresh, delete %(folder)s") % {"folder": settings.DATA_DIR},
        ]
        self.stdout.write("\n".join(lines))
