import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from catalog.store import current
from selector.api.answers import answer_json
from selector.api.http import parse_object
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.selection import select


class Command(BaseCommand):
    help = "Size each duty of a JSON Lines file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        catalog = current()
        for line in filter(str.strip, file.read_text(encoding="utf-8-sig").splitlines()):
            try:
                self.stdout.write(json.dumps(answer_json(select(read_duty(parse_object(line), catalog), catalog))))
            except InvalidDuty as error:
                self.stdout.write(json.dumps({"errors": error.errors}))
