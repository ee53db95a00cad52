"""Drive lists at the sales desk: the upload and the result."""

from io import BytesIO
from pathlib import PurePath

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.reading import read_limited
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.spreadsheets.writing import CONTENT_TYPES
from catalog.store import current
from selector.drives.blank_workbook import template_workbook
from selector.drives.desk import quoting, result_rows, ticks
from selector.drives.desk.corrections import answers_in, clashing_answers, clashing_cells, repair
from selector.drives.desk.deleted_list import list_gone
from selector.drives.desk.quote_messages import tell_what_was_quoted
from selector.drives.desk.remembered_columns import recall
from selector.drives.desk.result_context import rows_context, ticks_elsewhere
from selector.drives.desk.sent_rows import SentRow, rows_in
from selector.drives.desk.stored_results import Sized, correct_row, size_list
from selector.drives.meaning.drive_list import MOST_DRIVES
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import Upload, repairing
from selector.drives.sizing.result_file import sized_file
from selector.drives.sizing.tally import filters_of
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.lines.items import Refused
from selector.quotes.models import Attachment
from selector.submissions.held_typing import Reason, back_to_its_page, form_in
from selector.submissions.middleware import keeps_its_own_typing
from selector.web.addresses import with_parameters
from selector.web.language import CHOOSING
from selector.web.responses import Progress, download, progress_page, site_url

ROWS_A_PAGE = 500
# Beside a row's cells, its tick, its unit and what its editor saw. Questions and clashes take the spare ones.
_FIELDS_A_ROW, _SPARE_FIELDS = 3, 1000
_DOWNLOAD_DUE = "list_download"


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


def _sized_or_waiting(request: DeskRequest, upload: Upload) -> Sized | HttpResponse:
    drives = upload.drives()
    if drives.problems():
        return redirect("drives-columns", upload.pk)
    found = size_list(upload, drives)
    if isinstance(found, Progress):
        return progress_page(request, _("Sizing %(name)s") % {"name": upload}, found)
    return found


@keeps_its_own_typing
@at_desk("GET", "POST")
def result(request: DeskRequest, pk: int) -> HttpResponse:
    """The page is one form. Whichever button is pressed, all that is on the screen is saved first."""
    upload = Upload.objects.filter(pk=pk).first()
    if upload is None:
        return list_gone(request)
    if request.method == "POST":
        return _save_and_go_on(request, upload)
    sized = _sized_or_waiting(request, upload)
    if isinstance(sized, HttpResponse):
        return sized
    response = _result_page(request, upload, sized, [])
    if address := request.session.pop(f"{_DOWNLOAD_DUE} {pk}", None):
        response["Refresh"] = f"0; url={address}"
    return response


def _save_and_go_on(request: DeskRequest, upload: Upload) -> HttpResponse:
    rows = rows_in(request.POST, len(upload.lines))
    is_changed = _save(upload, request.POST, rows)
    if is_changed:
        upload.refresh_from_db(fields=["fill", "repairs"])
    drives = upload.drives()
    clashing = [row for row in rows if row.is_corrected and clashing_cells(drives, row.fields, row.index)]
    if clashing or clashing_answers(drives, request.POST):
        return _ask_to_choose(request, upload, clashing)
    # A request that comes from no page of this release names the rows to quote, and no button.
    wish = request.POST.get("action", "" if "shown" in request.POST else "quote")
    if wish in ("quote", "quote apart"):
        return _quote(request, upload, rows, is_apart=wish == "quote apart")
    if wish in CONTENT_TYPES:
        address = reverse("drives-download", args=[upload.pk, wish])
        if not is_changed:
            return redirect(address)
        # A download leaves the page as it is, so the page is brought up to date first.
        request.session[f"{_DOWNLOAD_DUE} {upload.pk}"] = address
    return redirect(_next_address(request, upload, wish, rows))


def _save(upload: Upload, posted: QueryDict, rows: list[SentRow]) -> bool:
    """True if it held anything to save."""
    corrected = [row for row in rows if row.is_corrected]
    has_repairs = bool(corrected or "settle" in posted or list(answers_in(posted)))
    if has_repairs:
        with repairing(upload.pk) as drives:
            for row in corrected:
                repair(drives, row.fields, row.index)
            repair(drives, posted, None)
    ticks.keep(upload, rows)
    return has_repairs or any(row.is_tick_changed for row in rows)


def _next_address(request: DeskRequest, upload: Upload, wish: str, rows: list[SentRow]) -> str:
    if CHOOSING in request.POST:
        return with_parameters(request.get_full_path(), **{CHOOSING: request.POST[CHOOSING][:35]})
    if wish == "columns":
        return reverse("drives-columns", args=[upload.pk])
    kind, _space, value = wish.partition(" ")
    if kind == "filter":
        return with_parameters(request.path, verdict=value[:20] or None)
    if kind == "page":
        return with_parameters(request.get_full_path(), page=value[:20])
    worked_on = [row for row in rows if row.is_pressed] or [row for row in rows if row.is_corrected]
    return request.get_full_path() + (f"#row{worked_on[-1].index}" if worked_on else "")


def _ask_to_choose(request: DeskRequest, upload: Upload, clashing: list[SentRow]) -> HttpResponse:
    sized = _sized_or_waiting(request, upload)
    if isinstance(sized, HttpResponse):
        return back_to_its_page(request, form_in(request, Reason.NOT_SAVED))
    return _result_page(request, upload, sized, clashing, status=409)


def _quote(request: DeskRequest, upload: Upload, rows: list[SentRow], is_apart: bool) -> HttpResponse:
    sized = _sized_or_waiting(request, upload)
    if isinstance(sized, HttpResponse):
        messages.warning(request, _("Nothing is quoted: the list had to be sized again. Check it, then quote it."))
        return redirect(request.get_full_path())
    if "shown" in request.POST:
        choice = ticks.choice_on_page(upload, sized.summaries, rows)
    else:
        choice = ticks.choice_by_name(sized.summaries, request.POST.getlist("row"))
    try:
        outcome = quoting.quote_rows(upload, sized, choice.taken, request.user, is_apart)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(request.get_full_path())
    tell_what_was_quoted(request, sized, choice, outcome)
    return redirect(outcome.quote)


def _result_page(
    request: DeskRequest, upload: Upload, sized: Sized, clashing: list[SentRow], status: int = 200
) -> HttpResponse:
    verdict = request.GET.get("verdict", "")
    indexes = [index for index, summary in sized.summaries.items() if not verdict or verdict in filters_of(summary)]
    page = Paginator(indexes, _rows_a_page(sized)).get_page(request.GET.get("page"))
    shown = sorted({*page, *(row.index for row in clashing)})
    answers = clashing_answers(sized.drives, request.POST)
    context = rows_context(request, upload, sized, shown, clashing) | ticks_elsewhere(upload, sized, shown)
    context |= {
        "page": page,
        "remarks": sized.drives.remarks,
        "machines": sorted(each.name for each in current().machine),
        "quote": quoting.quote_in_hand(upload),
        "clashing_answers": list(answers),
        "clashes": list(answers.values()),
    }
    return render(request, "drives/result.html", context, status=status)


def _rows_a_page(sized: Sized) -> int:
    """No more than one request can carry."""
    fields_a_row = len(result_rows.shown_fields(sized.tally.fields)) + _FIELDS_A_ROW
    return min(ROWS_A_PAGE, (settings.DATA_UPLOAD_MAX_NUMBER_FIELDS - _SPARE_FIELDS) // fields_a_row)


@at_desk("POST")
def correct(request: DeskRequest, pk: int, index: int | None = None) -> HttpResponse:
    """The page's script sends the rows that changed, and gets those alone back. With `index`, names have no prefix."""
    upload = Upload.objects.only("pk").filter(pk=pk).first()
    if upload is None:
        return list_gone(request)
    rows = rows_in(request.POST, MOST_DRIVES) if index is None else [SentRow(index, request.POST)]
    if len(rows) == 1:
        sized = correct_row(upload, rows[0].index, rows[0].fields)
        ticks.keep(upload, rows)
    else:
        upload = get_object_or_404(Upload, pk=pk)
        rows = [row for row in rows if row.index < len(upload.lines)]
        _save(upload, request.POST, rows)
        upload.refresh_from_db(fields=["fill", "repairs"])
        sized = size_list(upload, upload.drives()) if rows else None
    if "HX-Request" not in request.headers:
        anchor = "" if index is None else f"#row{index}"
        return redirect(f"{upload.get_absolute_url()}?{request.GET.urlencode()}{anchor}")
    if not isinstance(sized, Sized):
        return HttpResponseClientRefresh()
    context = rows_context(request, upload, sized, [row.index for row in rows], rows)
    return render(request, "drives/corrected.html", context)


@at_desk("GET")
def result_download(request: DeskRequest, pk: int, kind: str) -> HttpResponse:
    if kind not in CONTENT_TYPES:
        raise Http404
    upload = Upload.objects.filter(pk=pk).first()
    if upload is None:
        return list_gone(request)
    sized = _sized_or_waiting(request, upload)
    if isinstance(sized, HttpResponse):
        return sized
    content = sized_file(sized.drives, sized.summaries.values(), kind, site_url(request))
    return download(content, f"{PurePath(upload.name).stem}-sized.{kind}", CONTENT_TYPES[kind])
