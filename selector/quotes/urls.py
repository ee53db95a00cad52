from django.contrib.auth.views import LoginView, LogoutView, PasswordChangeView
from django.urls import path

from selector.quotes import views
from selector.quotes.desk import inbox, quoting

urlpatterns = [
    path("enquiry/", views.basket, name="basket"),
    path("enquiry/add/", views.add, name="basket-add"),
    path("e/<slug:token>/", views.enquiry, name="enquiry"),
    path("e/<slug:token>/summary.pdf", views.summary, name="enquiry-pdf"),
    path("e/<slug:token>/quote-<int:revision>.pdf", views.quote_pdf, name="enquiry-quote-pdf"),
    path("e/<slug:token>/quote-<int:revision>/", views.decide, name="enquiry-decide"),
    path("sales/", inbox.inbox, name="desk"),
    path("sales/login/", LoginView.as_view(template_name="desk/login.html", next_page="desk"), name="login"),
    path(
        "sales/password/",
        PasswordChangeView.as_view(template_name="desk/password.html", success_url="/sales/"),
        name="password",
    ),
    path("sales/logout/", LogoutView.as_view(next_page="login"), name="logout"),
    path("sales/enquiries/<slug:number>/", inbox.enquiry, name="desk-enquiry"),
    path("sales/enquiries/<slug:number>/draft/", inbox.start_draft, name="desk-start-draft"),
    path("sales/enquiries/<slug:number>/mail/", inbox.mail_again, name="desk-mail-again"),
    path("sales/enquiries/<slug:number>/erase/", inbox.erase, name="desk-erase"),
    path("sales/quotes/new/", quoting.new_quote, name="desk-new-quote"),
    path("sales/quotes/from-list/", quoting.quote_basket, name="desk-quote-basket"),
    path("sales/quotes/<int:pk>/", quoting.quote, name="desk-quote"),
    path("sales/quotes/<int:pk>/quote.pdf", quoting.pdf, name="desk-quote-pdf"),
    path("sales/quotes/<int:pk>/mail/", quoting.send, name="desk-quote-mail"),
    path("sales/quotes/<int:pk>/decide/", quoting.decide, name="desk-quote-decide"),
]
