from django.contrib.auth.views import LogoutView, PasswordChangeView
from django.urls import path

from selector.quotes import enquiring, views
from selector.quotes.desk import drafts, inbox, quote_list, quoting, saving
from selector.quotes.desk.access import SignIn

urlpatterns = [
    path("enquiry/", enquiring.basket, name="basket"),
    path("enquiry/add/", enquiring.add, name="basket-add"),
    path("e/<slug:token>/", views.enquiry, name="enquiry"),
    path("e/<slug:token>/summary.pdf", views.summary, name="enquiry-pdf"),
    path("e/<slug:token>/quote-<int:revision>.pdf", views.quote_pdf, name="enquiry-quote-pdf"),
    path("e/<slug:token>/quote-<int:revision>.xlsx", views.quote_xlsx, name="enquiry-quote-xlsx"),
    path("e/<slug:token>/quote-<int:revision>/", views.decide, name="enquiry-decide"),
    path("sales/", inbox.inbox, name="desk"),
    path("sales/login/", SignIn.as_view(), name="login"),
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
    path("sales/enquiries/<slug:number>/files/<int:pk>", inbox.attachment, name="desk-attachment"),
    path("sales/enquiries/<slug:number>/factory.pdf", inbox.for_factory, name="desk-factory"),
    path("sales/quotes/", quote_list.quotes, name="desk-quotes"),
    path("sales/quotes.<slug:kind>", quote_list.export, name="desk-quotes-export"),
    path("sales/quotes/new/", quoting.new_quote, name="desk-new-quote"),
    path("sales/quotes/from-list/", quoting.quote_basket, name="desk-quote-basket"),
    path("sales/quotes/<int:pk>/", quoting.quote, name="desk-quote"),
    path("sales/quotes/<int:pk>/quote.pdf", quoting.pdf, name="desk-quote-pdf"),
    path("sales/quotes/<int:pk>/quote.xlsx", quoting.xlsx, name="desk-quote-xlsx"),
    path("sales/quotes/<int:pk>/save/", saving.save, name="desk-quote-save"),
    path("sales/quotes/<int:pk>/review/", drafts.review, name="desk-quote-review"),
    path("sales/quotes/<int:pk>/copy/", quoting.copy, name="desk-quote-copy"),
    path("sales/quotes/<int:pk>/mail/", quoting.send, name="desk-quote-mail"),
    path("sales/quotes/<int:pk>/decide/", quoting.decide, name="desk-quote-decide"),
]
