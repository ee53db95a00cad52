"""Middleware that turns away malformed or oversized requests, and sets the content security policy."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed

from selector.documents.pdf.print_queue import PrintingUnavailable
from selector.safety.limits import RateLimited
from selector.site import error_pages

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
MOST_API_BYTES = 256 * 1024
# Room for a few files. Each file has a lower limit of its own, with a message that says so.
MOST_UPLOAD_BYTES = 25 * 1024 * 1024
UPLOADING = ("/admin/", "/sales/drives/", "/sales/quotes/from-list/", "/enquiry/")
FILES_PAGE = "/admin/catalog/change/files/"
MOST_ZIP_BYTES = 101 * 1024 * 1024


class SafetyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if "HTTP_TRANSFER_ENCODING" in request.META:
            response = error_pages.length_required(request)  # Django would see an empty body.
        elif name := _part_with_nul(request):
            response = error_pages.holds_nul(request, name)
        elif _is_too_large(request):
            response = error_pages.too_large(request)
        else:
            response = self.get_response(request)
        if isinstance(response, HttpResponseNotAllowed):
            response = error_pages.wrong_method(request, response["Allow"])
        # A browser's own PDF viewer does not start under this policy.
        if response.get("Content-Type") != "application/pdf":
            response["Content-Security-Policy"] = POLICY
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RateLimited):
            return error_pages.too_many(request, error)
        if isinstance(error, PrintingUnavailable):
            return error_pages.not_printed(request, error)
        return None


def _part_with_nul(request: HttpRequest) -> str:
    """Paths and admin's filters go straight into queries, and PostgreSQL refuses a NUL."""
    if "\0" in request.path:
        return request.path
    if not request.path.startswith("/admin/"):
        return ""
    return next((name for name, values in request.GET.lists() if "\0" in "".join([name, *values])), "")


def _is_too_large(request: HttpRequest) -> bool:
    """By the declared length, before any of the body is read."""
    length = str(request.META.get("CONTENT_LENGTH", ""))
    if not length.isdecimal():
        return False
    if request.path.startswith("/api/"):
        most = MOST_API_BYTES
    elif request.content_type == "multipart/form-data" and request.path == FILES_PAGE:
        most = MOST_ZIP_BYTES
    elif request.content_type == "multipart/form-data" and request.path.startswith(UPLOADING):
        most = MOST_UPLOAD_BYTES
    else:
        most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    return len(length) > 12 or int(length) > most
