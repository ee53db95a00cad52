from django.contrib import admin
from django.urls import include, path
from django.views.generic import RedirectView

from selector.api import enquiries, reference_page
from selector.api import views as api
from selector.browse import views as browse
from selector.documents import views as documents
from selector.documents.file_views import file, picture
from selector.drives.desk import views as drives
from selector.drives.desk.columns_page import columns
from selector.duty.calculators import CALCULATORS
from selector.operations import health
from selector.site import error_pages
from selector.wizard import short_ways_in
from selector.wizard import views as wizard
from selector.wizard.steps import STEPS

urlpatterns = [
    path("api/v1/select", api.select_units, name="api-select"),
    path("healthz", health.healthz),
    *(
        path(f"{step.slug}/" if index else "", wizard.step, {"step": step}, name=step.slug)
        for index, step in enumerate(STEPS)
    ),
    path("result/", wizard.result, name="result"),
    path("datasheet.pdf", documents.datasheet, name="datasheet"),
    path("manual.pdf", documents.manual, name="manual"),
    *(
        path(f"outline.{kind}", documents.outline, {"kind": kind}, name=f"outline-{kind}")
        for kind in documents.CAD_TYPES
    ),
    path("logo.png", documents.logo, name="logo"),
    path("known/", short_ways_in.known, name="known"),
    path("replace/", short_ways_in.replace, name="replace"),
    path("files/<slug:digest>", file, name="file"),
    path("pictures/<slug:digest>", picture, name="picture"),
    path("quick/", wizard.quick, name="quick"),
    path("live/panel/", wizard.panel, name="live-panel"),
    path("live/machines/", wizard.machine_search, name="live-machines"),
    path("live/quick/", wizard.quick_result, name="live-quick"),
    path("catalog/", browse.overview, name="catalog"),
    path("catalog/machines/", browse.machines, name="machines"),
    path("catalog/<slug:family>/", browse.family, name="family"),
    path("catalog/<slug:family>/<slug:series>/", browse.series, name="series"),
    path("catalog/<slug:family>/<slug:series>/<slug:size>/", browse.size, name="size"),
    path("api/v1/enquiries", enquiries.create, name="api-enquiries"),
    path("api/v1/", reference_page.reference, name="api-reference"),
    path("api/v1/openapi.json", api.schema, name="api-schema"),
    path("api/v1/families", api.families),
    path("api/v1/machines", api.machines),
    *(path(f"api/v1/calculators/{name}", api.calculate, {"calculator": name}) for name in CALCULATORS),
    path("sales/drives/", drives.upload, name="drives"),
    path("sales/drives/template.xlsx", drives.template, name="drives-template"),
    path("sales/drives/from-file/<int:pk>/", drives.from_attachment, name="drives-from-file"),
    path("sales/drives/<int:pk>/", drives.result, name="drives-result"),
    path("sales/drives/<int:pk>/correct/", drives.correct, name="drives-correct"),
    path("sales/drives/<int:pk>/correct/<int:index>/", drives.correct, name="drives-correct-row"),
    path("sales/drives/<int:pk>/columns/", columns, name="drives-columns"),
    path("sales/drives/<int:pk>/sized.<slug:kind>", drives.result_download, name="drives-download"),
    path("", include("selector.quotes.urls")),
    path("favicon.ico", RedirectView.as_view(url="/static/icon.svg")),
    path("admin/", admin.site.urls),
]

handler400, handler403, handler404, handler500 = (
    error_pages.bad_request,
    error_pages.forbidden,
    error_pages.not_found,
    error_pages.server_error,
)
