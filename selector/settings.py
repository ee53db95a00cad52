"""The one settings file. The environment feeds it: docs/deployment.md lists the variables."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from selector.operations import environment as env

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files and fixtures inside the package; a checkout keeps them at its top.
IS_INSTALLED = (PACKAGE_DIR / "_bundled").is_dir()
ASSET_DIR = PACKAGE_DIR / "_bundled" if IS_INSTALLED else PACKAGE_DIR.parent
_usual_data_dir = "~/.local/share/reducer-selector" if IS_INSTALLED else str(ASSET_DIR / "data")
DATA_DIR = env.folder("SELECTOR_DATA_DIR", _usual_data_dir)
# Only the `demo` command sets it.
IS_DEMO = env.flag("SELECTOR_DEMO")
if IS_DEMO:
    DATA_DIR /= "demo"
    with env.writing_in("SELECTOR_DATA_DIR"):
        DATA_DIR.mkdir(mode=0o700, exist_ok=True)
    SESSION_COOKIE_NAME = "demo_session"  # Cookies ignore ports, and a real site may run beside it.

DEBUG = env.flag("SELECTOR_DEBUG")
with env.writing_in("SELECTOR_DATA_DIR"):
    SECRET_KEY = env.text("SELECTOR_SECRET_KEY") or env.stored_secret(DATA_DIR / "secret_key")
SITE_URL = env.site_url("SELECTOR_SITE_URL")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.words("SELECTOR_ALLOWED_HOSTS")]
if SITE_URL:
    ALLOWED_HOSTS.append(urlsplit(SITE_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
if SITE_URL.startswith("https://"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

TRUSTED_PROXIES = env.whole_number("SELECTOR_TRUSTED_PROXIES", 0)
ENQUIRIES_AN_HOUR = env.whole_number("SELECTOR_ENQUIRIES_AN_HOUR", 300)
PDFS_AN_HOUR = env.whole_number("SELECTOR_PDFS_AN_HOUR", 2000)
THREADS_PER_WORKER = 8
WARMS_UP = True
KEEP_ALIVE_S = env.whole_number("SELECTOR_KEEP_ALIVE", 2)
LOGIN_TRIES = env.whole_number("SELECTOR_LOGIN_TRIES", 5)
AUTHENTICATION_BACKENDS = ["selector.safety.login.LockingBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{rule}Validator"}
    for rule in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
CSRF_FAILURE_VIEW = "selector.site.error_pages.stale_form"

INSTALLED_APPS = [
    "selector",
    "selector.documents",
    "selector.quotes",
    "selector.drives",
    "selector.safety",
    "selector.submissions",
    "catalog",
    "selector.site.admin_site.SelectorAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "selector.web.language.LanguageMiddleware",
    "selector.site.request_guards.SafetyMiddleware",
    "selector.operations.health.LastThreadMiddleware",
    "selector.submissions.middleware.OnceMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "selector.submissions.middleware.HeldTypingMiddleware",
]
ROOT_URLCONF = "selector.urls"
WSGI_APPLICATION = "selector.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "selector.templatetags.layout",
                "selector.templatetags.quote_wording",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "selector.documents.seller_context.seller",
                "selector.quotes.enquiries.basket.unsent_count",
            ],
        },
    }
]


def sqlite_database(path: Path) -> dict[str, Any]:
    with env.writing_in("SELECTOR_DATA_DIR"):
        if not path.exists():
            path.touch(mode=0o600)  # It holds contact details, whatever its folder allows.
    # Writers queue for the lock instead of failing, and a commit is on disk before it is acknowledged.
    # On macOS that takes fullfsync. Erased contact details are overwritten in the file.
    pragmas = ("journal_mode=WAL", "synchronous=FULL", "fullfsync=ON", "checkpoint_fullfsync=ON", "secure_delete=ON")
    options = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "; ".join(f"PRAGMA {pragma}" for pragma in pragmas),
    }
    return {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options, "CONN_MAX_AGE": None}


if _postgres := env.postgres_database("DATABASE_URL"):
    _postgres.setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
    # Behind a pooler in transaction mode, the next query may reach a session that has no such cursor.
    DATABASES = {"default": _postgres | {"DISABLE_SERVER_SIDE_CURSORS": True}}
else:
    DATABASES = {"default": sqlite_database(DATA_DIR / "selector.sqlite3")}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CATALOG_PRODUCT = "selector.site.catalog_hooks"
FIXTURE_DIRS = [ASSET_DIR / "fixtures"]

# Printed datasheets, shared by one machine's workers. Losing them costs only a reprint.
CACHES = {"default": {"BACKEND": "django.core.cache.backends.filebased.FileBasedCache", "LOCATION": DATA_DIR / "cache"}}

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSET_DIR / "static"]
STATIC_ROOT = DATA_DIR / "static"
with env.writing_in("SELECTOR_DATA_DIR"):
    STATIC_ROOT.mkdir(exist_ok=True)
STORAGES = {"staticfiles": {"BACKEND": "whitenoise.storage.CompressedStaticFilesStorage"}}
WHITENOISE_USE_FINDERS = True

LOGIN_URL = "login"
# A draft of 500 lines, or a rating grid, is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 12_000

EMAIL_HOST = env.host_name("SELECTOR_SMTP_HOST")
EMAIL_BACKEND = (
    "django.core.mail.backends.smtp.EmailBackend" if EMAIL_HOST else "selector.quotes.output.mail.NoMailServer"
)
if IS_DEMO:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_PORT = env.whole_number("SELECTOR_SMTP_PORT", 587)
EMAIL_HOST_USER = env.ascii_text("SELECTOR_SMTP_USER")
EMAIL_HOST_PASSWORD = env.ascii_text("SELECTOR_SMTP_PASSWORD")
_smtp_security = env.one_of("SELECTOR_SMTP_SECURITY", "starttls", "tls", "none")
EMAIL_USE_TLS, EMAIL_USE_SSL = _smtp_security == "starttls", _smtp_security == "tls"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.text("SELECTOR_MAIL_FROM", "selector@localhost")

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("zh-hans", "简体中文")]
LOCALE_PATHS = [Path(__file__).parent / "locale"]
FORMAT_MODULE_PATH = "selector.formats"
TIME_ZONE = env.time_zone("SELECTOR_TIME_ZONE")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": "selector.safety.logs.DiscreetFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # Scanners send unknown hosts all day, and the error page says what is wrong.
        "django.security.DisallowedHost": {"level": "CRITICAL"},
    },
}
