"""A quote's files as responses, for its customer and for the desk."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog.spreadsheets.writing import CONTENT_TYPES
from selector.quotes.models import Quote
from selector.quotes.output import pdfs
from selector.quotes.output.workbook import quote_workbook
from selector.web.responses import Progress, download, progress_page, site_url


def workbook_response(quote: Quote) -> HttpResponse:
    with override(quote.language):
        content = quote_workbook(quote)
    return download(content, "draft.xlsx" if quote.is_draft else f"{quote}.xlsx", CONTENT_TYPES["xlsx"])


def issued_pdf_response(request: HttpRequest, quote: Quote) -> HttpResponse:
    pdf = pdfs.quote_pdf(quote, site_url(request))
    return progress_response(request, quote, pdf) if isinstance(pdf, Progress) else download(pdf, f"{quote}.pdf")


def progress_response(request: HttpRequest, quote: Quote, progress: Progress) -> HttpResponse:
    return progress_page(request, _("Printing quote %(number)s") % {"number": quote}, progress)
