"""Drive lists at the sales desk: the upload and the result."""

import re
from collections import Counter
from pathlib import PurePath

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.reading import read_limited
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.spreadsheets.writing import CONTENT_TYPES
from catalog.store import current
from selector.drives.lists import DriveList, read_drive_list
from selector.drives.models import Upload
from selector.drives.results import Summary, result_file, template_workbook
from selector.drives.sizing import summaries
from selector.quotes import lifecycle
from selector.quotes.desk.access import DeskRequest, at_desk
from selector.quotes.forms import ItemForm
from selector.quotes.sizing import Item, Refused, recompute
from selector.web import Progress, download, progress_page, site_url

ROWS_A_PAGE = 500
COUNT_WORDS = re.compile(r" ?(?:pcs?|nos?|off|sets?|units?|x|台|套|个)\.?\Z", re.IGNORECASE)


@at_desk("GET", "POST")
def upload(request: DeskRequest) -> HttpResponse:
    problem = ""
    if request.method == "POST":
        try:
            file = request.FILES.get("file")
            if file is None:
                raise SpreadsheetError(_("Choose a file."))
            drives = read_drive_list(read_limited(file), request.POST.get("sheet", "").strip())
            return redirect("drives-columns", Upload.keep(file.name or "", drives).pk)
        except SpreadsheetError as error:
            problem = str(error)
    context = {"problem": problem, "recent": Upload.objects.order_by("-pk").only("name", "created_at")[:20]}
    return render(request, "drives/upload.html", context, status=422 if problem else 200)


@at_desk("GET")
def template(request: DeskRequest) -> HttpResponse:
    return download(template_workbook(current()), "drive-list.xlsx", CONTENT_TYPES["xlsx"])


def _sized_or_waiting(request: DeskRequest, upload: Upload, drives: DriveList) -> list[Summary] | HttpResponse:
    if drives.problems():
        return redirect("drives-columns", upload.pk)
    found = summaries(upload, drives)
    return (
        progress_page(request, _("Sizing %(name)s") % {"name": upload}, found) if isinstance(found, Progress) else found
    )


@at_desk("GET", "POST")
def result(request: DeskRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    drives = upload.drives()
    found = _sized_or_waiting(request, upload, drives)
    if isinstance(found, HttpResponse):
        return found
    if request.method == "POST":
        try:
            return redirect(
                lifecycle.start_without_enquiry(request.user, _chosen_items(request.POST, drives, found, current()))
            )
        except Refused as refusal:
            messages.error(request, str(refusal))
    rows = [
        {"index": index, "number": line.number, "tag": drives.cell_for("tag", line), **summary}
        for index, (line, summary) in enumerate(zip(drives.table.lines, found, strict=True))
    ]
    page = Paginator(rows, ROWS_A_PAGE).get_page(request.GET.get("page"))
    ticked = (
        set(request.POST.getlist("row"))
        if request.POST
        else {str(row["index"]) for row in page if "designation" in row}
    )
    context = {"upload": upload, "remarks": drives.remarks, "page": page, "ticked": ticked}
    return render(request, "drives/result.html", context | {"counts": dict(Counter(row["verdict"] for row in rows))})


@at_desk("GET")
def result_download(request: DeskRequest, pk: int, kind: str) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    if kind not in CONTENT_TYPES:
        raise Http404
    drives = upload.drives()
    found = _sized_or_waiting(request, upload, drives)
    if isinstance(found, HttpResponse):
        return found
    content = result_file(drives, zip(drives.table.lines, found, strict=True), kind, site_url(request))
    return download(content, f"{PurePath(upload.name).stem}-sized.{kind}", CONTENT_TYPES[kind])


def _chosen_items(data: QueryDict, drives: DriveList, found: list[Summary], catalog: Snapshot) -> list[Item]:
    ticked = set(data.getlist("row"))
    chosen = [
        (line, row)
        for index, (line, row) in enumerate(zip(drives.table.lines, found, strict=True))
        if str(index) in ticked and "query" in row
    ]
    if not 1 <= len(chosen) <= lifecycle.MOST_LINES:
        raise Refused(_("Tick between 1 and %(count)d rows.") % {"count": lifecycle.MOST_LINES})
    items = []
    for line, row in chosen:
        form = ItemForm(
            {
                "quantity": COUNT_WORDS.sub("", drives.cell_for("quantity", line)) or "1",
                "tag": drives.cell_for("tag", line)[:100],
            }
        )
        for field in (field for field in form if field.errors):
            raise Refused(
                _("Row %(row)d, %(field)s: %(cause)s")
                % {"row": line.number, "field": field.label, "cause": field.errors[0]}
            )
        items.append(recompute(row["query"], catalog)._replace(**form.cleaned_data))
    return items
