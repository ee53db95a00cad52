from django.contrib import admin
from django.urls import include, path

from selector import health
from selector.api import enquiries
from selector.api import views as api
from selector.browse import views as browse
from selector.documents import views as documents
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
    path("quick/", wizard.quick, name="quick"),
    path("live/panel/", wizard.panel, name="live-panel"),
    path("live/machines/", wizard.machine_search, name="live-machines"),
    path("live/quick/", wizard.quick_result, name="live-quick"),
    path("catalog/", browse.overview, name="catalog"),
    path("catalog/machines/", browse.machines, name="machines"),
    path("catalog/<slug:family>/", browse.family, name="family"),
    path("catalog/<slug:family>/<slug:series>/", browse.series, name="series"),
    path("api/v1/enquiries", enquiries.create, name="api-enquiries"),
    path("", include("selector.quotes.urls")),
    path("admin/", admin.site.urls),
]
