"""Django's English dates are American. Its other languages' formats are used as they are."""

DATE_FORMAT = "j F Y"
DATETIME_FORMAT = "j F Y, H:i"
