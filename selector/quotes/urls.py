from django.contrib.auth.views import LogoutView, PasswordChangeView
from django.urls import path

from selector.quotes.customer_pages import adding_a_unit, basket_page, private_link
from selector.quotes.desk import inbox, quote_actions, quote_list
from selector.quotes.desk.draft import autosave, page
from selector.quotes.desk.sign_in import SignIn

urlpatterns = [
    path("enquiry/", basket_page.basket, name="basket"),
    path("enquiry/add/", adding_a_unit.add, name="basket-add"),
    path("e/<slug:token>/", private_link.enquiry, name="enquiry"),
    path("e/<slug:token>/summary.pdf", private_link.summary, name="enquiry-pdf"),
    path("e/<slug:token>/quote-<int:revision>.pdf", private_link.quote_pdf, name="enquiry-quote-pdf"),
    path("e/<slug:token>/quote-<int:revision>.xlsx", private_link.quote_xlsx, name="enquiry-quote-xlsx"),
    path("e/<slug:token>/quote-<int:revision>/", private_link.decide, name="enquiry-decide"),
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
    path("sales/quotes/new/", quote_actions.new_quote, name="desk-new-quote"),
    path("sales/quotes/from-list/", quote_actions.quote_basket, name="desk-quote-basket"),
    path("sales/quotes/<int:pk>/", quote_actions.quote, name="desk-quote"),
    path("sales/quotes/<int:pk>/quote.pdf", quote_actions.pdf, name="desk-quote-pdf"),
    path("sales/quotes/<int:pk>/quote.xlsx", quote_actions.xlsx, name="desk-quote-xlsx"),
    path("sales/quotes/<int:pk>/save/", autosave.save, name="desk-quote-save"),
    path("sales/quotes/<int:pk>/review/", page.review, name="desk-quote-review"),
    path("sales/quotes/<int:pk>/copy/", quote_actions.copy, name="desk-quote-copy"),
    path("sales/quotes/<int:pk>/mail/", quote_actions.send, name="desk-quote-mail"),
    path("sales/quotes/<int:pk>/decide/", quote_actions.decide, name="desk-quote-decide"),
]
