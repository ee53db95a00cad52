import zlib
from http.cookies import SimpleCookie

from django.db import models
from django.http import HttpResponse, HttpResponseRedirect


class Submission(models.Model):
    """A form that was sent lately, and the answer that it got. Its keys are keyed hashes."""

    key = models.CharField(max_length=64, primary_key=True)
    sender = models.CharField(max_length=64, db_index=True)  # The browser.
    address = models.CharField(max_length=64, blank=True)  # Where it was sent.
    reader = models.CharField(max_length=64, blank=True)  # That browser with its session, if the answer is a page.
    started_at = models.DateTimeField()
    until = models.DateTimeField(db_index=True)
    is_repeatable = models.BooleanField(default=True)

    status = models.PositiveSmallIntegerField(null=True)  # None while it is under way.
    headers = models.JSONField(default=dict)
    cookies = models.JSONField(default=list)
    body = models.BinaryField(default=bytes)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key

    def record(self, response: HttpResponse) -> None:
        self.status = response.status_code
        self.headers = dict(response.headers)
        self.cookies = [cookie.OutputString() for cookie in response.cookies.values()]
        self.body = zlib.compress(response.content)

    def answer(self) -> HttpResponse:
        """Without its cookies."""
        if "Location" in self.headers:
            return HttpResponseRedirect(self.headers["Location"], status=self.status, headers=self.headers)
        return HttpResponse(zlib.decompress(self.body), status=self.status, headers=self.headers)

    def add_cookies_to(self, response: HttpResponse) -> None:
        for cookie in self.cookies:
            response.cookies.update(SimpleCookie(cookie))

    @classmethod
    def forget_answers(cls) -> None:
        """An answer may show contact details."""
        cls.objects.exclude(status=None).delete()
