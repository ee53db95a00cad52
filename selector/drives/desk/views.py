"""Drive lists at the sales desk: the upload and the result."""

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
from selector.drives.blank_workbook import template_workbook
from selector.drives.desk import result_rows
from selector.drives.desk.corrections import repair
from selector.drives.desk.quote_lines import draft_lines
from selector.drives.desk.remembered_columns import recall
from selector.drives.desk.stored_results import Sized, correct_row, size_list
from selector.drives.meaning.drive_list import DriveList
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import Upload, repairing
from selector.drives.sizing.result_file import sized_file
from selector.drives.sizing.stored_summary import StoredSummary
from selector.drives.sizing.tally import filters_of, is_ticked
from selector.prices.price_tags import PriceTag, PriceTags
from selector.quotes import lifecycle
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.lines.items import Refused
from selector.quotes.models import Attachment, Enquiry, Quote
from selector.web.responses import Progress, download, progress_page, site_url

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


def _sized_or_waiting(request: DeskRequest, upload: Upload, drives: DriveList) -> Sized | HttpResponse:
    if drives.problems():
        return redirect("drives-columns", upload.pk)
    found = size_list(upload, drives)
    return (
        progress_page(request, _("Sizing %(name)s") % {"name": upload}, found) if isinstance(found, Progress) else found
    )


@at_desk("GET", "POST")
def result(request: DeskRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    drives = upload.drives()
    sized = _sized_or_waiting(request, upload, drives)
    if isinstance(sized, HttpResponse):
        return sized
    ticked = set(request.POST.getlist("row")) if request.method == "POST" else None
    if ticked is not None:
        try:
            return redirect(_quote(request, upload, sized, ticked))
        except Refused as refusal:
            messages.error(request, str(refusal))
    verdict = request.GET.get("verdict", "")
    indexes = [index for index, summary in sized.summaries.items() if not verdict or verdict in filters_of(summary)]
    page = Paginator(indexes, ROWS_A_PAGE).get_page(request.GET.get("page"))
    context = _context(request, upload, sized, list(page), ticked)
    context |= {"page": page, "remarks": drives.remarks, "machines": sorted(each.name for each in current().machine)}
    return render(request, "drives/result.html", context)


@at_desk("POST")
def correct(request: DeskRequest, pk: int, index: int | None = None) -> HttpResponse:
    """With script, a change to one row brings back that row alone."""
    upload, sized = get_object_or_404(Upload.objects.only("pk"), pk=pk), None
    if index is None:
        with repairing(pk) as drives:
            repair(drives, request.POST, None)
    else:
        sized = correct_row(upload, index, request.POST)
    if "HX-Request" not in request.headers:
        anchor = "" if index is None else f"#row{index}"
        return redirect(f"{upload.get_absolute_url()}?{request.GET.urlencode()}{anchor}")
    if index is None or not isinstance(sized, Sized):
        return HttpResponseClientRefresh()
    return render(request, "drives/corrected.html", _context(request, upload, sized, [index], None))


def _quote(request: DeskRequest, upload: Upload, sized: Sized, ticked: set[str]) -> Quote:
    chosen, left_out = {}, []
    for index, summary in sized.summaries.items():
        if str(index) in ticked and ("query" in summary or "designation" in summary):
            chosen[sized.drives.place(index)] = summary
        else:
            left_out.append(summary["tag"] or sized.drives.place(index))
    enquiry = Enquiry.objects.filter(attachments=upload.attachment_id).first() if upload.attachment_id else None
    lines = draft_lines(chosen, current())
    if enquiry:
        quote = lifecycle.add_to_draft(enquiry, request.user, lines)
    else:
        quote = lifecycle.start_without_enquiry(request.user, lines)
    _name_left_out(request, left_out)
    return quote


def _name_left_out(request: DeskRequest, rows: list[str]) -> None:
    if rows:
        said = ngettext(
            "%(count)d row of the list is not in this quote: %(rows)s.",
            "%(count)d rows of the list are not in this quote: %(rows)s.",
            len(rows),
        )
        messages.warning(request, said % {"count": len(rows), "rows": Truncator(", ".join(rows)).chars(300)})


def _context(
    request: DeskRequest, upload: Upload, sized: Sized, indexes: list[int], ticked: set[str] | None
) -> dict[str, Any]:
    drives, found, tally = sized
    fields, counts = result_rows.shown_fields(tally.fields), tally.filters
    filters = {
        "pass": (_("Pass"), "pass"),
        "confirm": (_("Confirm"), "confirm"),
        "listed": (_("As listed"), ""),
        "none": (_("No unit"), "fail"),
        "held": (_("Held back"), "fail"),
        "error": (_("Error"), "fail"),
        "doubtful": (_("In doubt"), "confirm"),
    }
    prices = PriceTags.for_request(request)
    rows = [
        result_rows.row_context(index, found[index], fields, tally.like_cells)
        | {
            "place": drives.place(index),
            "is_ticked": is_ticked(found[index]) if ticked is None else str(index) in ticked,
            "price": _price_tag(found[index], prices),
            "status": filters[found[index]["verdict"]],
        }
        for index in indexes
    ]
    return {
        "upload": upload,
        "rows": rows,
        "total": counts.total() - counts["doubtful"],
        "filters": [(name, *look, counts[name]) for name, look in filters.items() if counts[name]],
        "verdict": request.GET.get("verdict", ""),
        "view": request.GET.urlencode(),
        "questions": result_rows.questions(tally.questions),
    }


def _price_tag(summary: StoredSummary, prices: PriceTags) -> PriceTag | None:
    if "query" in summary:
        return prices.of_link(summary["query"])
    if "designation" in summary:
        return prices.of_link("", summary["code"])
    return None


@at_desk("GET")
def result_download(request: DeskRequest, pk: int, kind: str) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk)
    if kind not in CONTENT_TYPES:
        raise Http404
    drives = upload.drives()
    sized = _sized_or_waiting(request, upload, drives)
    if isinstance(sized, HttpResponse):
        return sized
    content = sized_file(drives, sized.summaries.values(), kind, site_url(request))
    return download(content, f"{PurePath(upload.name).stem}-sized.{kind}", CONTENT_TYPES[kind])
