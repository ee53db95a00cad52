"""Drive lists at the sales desk: the upload and the result."""

from collections import Counter
from io import BytesIO
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_htmx.http import HttpResponseClientRefresh

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.reading import read_limited
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.spreadsheets.writing import CONTENT_TYPES
from catalog.store import current
from selector.drives import display
from selector.drives.lists import DriveList
from selector.drives.models import Upload, repairing
from selector.drives.quoting import draft_lines
from selector.drives.reading import read_drive_list
from selector.drives.remembering import recall
from selector.drives.repairs import repair
from selector.drives.results import Summary, result_file
from selector.drives.sizing import summaries
from selector.drives.template import template_workbook
from selector.quotes import lifecycle
from selector.quotes.desk.access import DeskRequest, at_desk
from selector.quotes.models import Attachment, Enquiry
from selector.quotes.sizing import Refused
from selector.web import Progress, download, progress_page, site_url

ROWS_A_PAGE = 500


@at_desk("GET", "POST")
def upload(request: DeskRequest) -> HttpResponse:
    typed, problem = {name: request.POST.get(name, "") for name in ("pasted", "sheet", "encoding")}, ""
    if request.method == "POST":
        try:
            if file := request.FILES.get("file"):
                name, data, encoding = file.name or "", read_limited(file), typed["encoding"]
            elif typed["pasted"].strip():
                name, data, encoding = _("Pasted rows"), typed["pasted"].encode(errors="replace"), "utf-8"
            else:
                raise SpreadsheetError(_("Choose a file, or paste some rows."))
            drives = read_drive_list(data, typed["sheet"].strip(), encoding)
            recall(drives)
            return redirect("drives-columns", Upload.keep(name, drives, data).pk)
        except SpreadsheetError as error:
            problem = str(error)
    context = {"problem": problem, "recent": Upload.objects.order_by("-pk").only("name", "created_at")[:20]}
    context |= {**typed, "encodings": ENCODINGS.items()}
    return render(request, "drives/upload.html", context, status=422 if problem else 200)


@at_desk("POST")
def from_attachment(request: DeskRequest, pk: int) -> HttpResponse:
    file = get_object_or_404(Attachment.objects.exclude(enquiry=None), pk=pk)
    if opened := Upload.objects.filter(attachment=file).only("pk").last():
        return redirect(opened)
    try:
        data = read_limited(BytesIO(file.content))
        drives = read_drive_list(data)
    except SpreadsheetError as error:
        messages.error(request, f"{file}: {error}")
        return redirect("desk-enquiry", file.enquiry)
    recall(drives)
    return redirect("drives-columns", Upload.keep(file.name, drives, data, file.pk).pk)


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
    ticked = set(request.POST.getlist("row")) if request.method == "POST" else None
    if ticked is not None:
        chosen = {
            drives.place(index): summary
            for index, summary in enumerate(found)
            if str(index) in ticked and ("query" in summary or "designation" in summary)
        }
        try:
            enquiry = Enquiry.objects.filter(attachments=upload.attachment_id).first() if upload.attachment_id else None
            lines = draft_lines(chosen, current())
            quote = (
                lifecycle.add_to_draft(enquiry, request.user, lines)
                if enquiry
                else lifecycle.start_without_enquiry(request.user, lines)
            )
        except Refused as refusal:
            messages.error(request, str(refusal))
        else:
            _name_left_out(
                request,
                [each["tag"] or drives.place(n) for n, each in enumerate(found) if drives.place(n) not in chosen],
            )
            return redirect(quote)
    verdict = request.GET.get("verdict", "")
    indexes = [index for index, summary in enumerate(found) if not verdict or verdict in _filters_of(summary)]
    page = Paginator(indexes, ROWS_A_PAGE).get_page(request.GET.get("page"))
    context = _context(request, upload, drives, found, list(page), ticked)
    context |= {"page": page, "remarks": drives.remarks, "machines": sorted(each.name for each in current().machine)}
    return render(request, "drives/result.html", context)


@at_desk("POST")
def correct(request: DeskRequest, pk: int, index: int | None = None) -> HttpResponse:
    """With script, a change to one row brings back that row alone."""
    with repairing(pk) as drives:
        if index is not None and index >= len(drives.table.lines):
            raise Http404
        for_every_row = drives.repairs.for_every_row
        repair(drives, request.POST, index)
    upload = get_object_or_404(Upload.objects.only("pk"), pk=pk)
    if "HX-Request" not in request.headers:
        anchor = "" if index is None else f"#row{index}"
        return redirect(f"{upload.get_absolute_url()}?{request.GET.urlencode()}{anchor}")
    found = summaries(upload, drives) if index is not None and for_every_row == drives.repairs.for_every_row else None
    if index is None or not isinstance(found, list):
        return HttpResponseClientRefresh()
    return render(request, "drives/corrected.html", _context(request, upload, drives, found, [index], None))


def _name_left_out(request: DeskRequest, rows: list[str]) -> None:
    if rows:
        said = ngettext(
            "%(count)d row of the list is not in this quote: %(rows)s.",
            "%(count)d rows of the list are not in this quote: %(rows)s.",
            len(rows),
        )
        messages.warning(request, said % {"count": len(rows), "rows": Truncator(", ".join(rows)).chars(300)})


def _filters_of(summary: Summary) -> list[str]:
    return [summary["verdict"], *["doubtful"] * ("designation" in summary and not display.is_ticked(summary))]


def _context(
    request: DeskRequest,
    upload: Upload,
    drives: DriveList,
    found: list[Summary],
    indexes: list[int],
    ticked: set[str] | None,
) -> dict[str, Any]:
    fields, likes = display.shown_fields(found), display.like_cells(found)
    counts = Counter(name for summary in found for name in _filters_of(summary))
    filters = {
        "pass": (_("Pass"), "pass"),
        "confirm": (_("Confirm"), "confirm"),
        "listed": (_("As listed"), ""),
        "none": (_("No unit"), "fail"),
        "held": (_("Held back"), "fail"),
        "error": (_("Error"), "fail"),
        "doubtful": (_("In doubt"), "confirm"),
    }
    rows = [
        display.row_context(index, found[index], fields, likes)
        | {
            "place": drives.place(index),
            "is_ticked": display.is_ticked(found[index]) if ticked is None else str(index) in ticked,
            "status": filters[found[index]["verdict"]],
        }
        for index in indexes
    ]
    return {
        "upload": upload,
        "rows": rows,
        "total": len(found),
        "filters": [(name, *look, counts[name]) for name, look in filters.items() if counts[name]],
        "verdict": request.GET.get("verdict", ""),
        "view": request.GET.urlencode(),
        "questions": display.questions(found),
    }


@at_desk("GET")
def result_download(request: DeskRequest, pk: int, kind: str) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    if kind not in CONTENT_TYPES:
        raise Http404
    drives = upload.drives()
    found = _sized_or_waiting(request, upload, drives)
    if isinstance(found, HttpResponse):
        return found
    content = result_file(drives, found, kind, site_url(request))
    return download(content, f"{PurePath(upload.name).stem}-sized.{kind}", CONTENT_TYPES[kind])
