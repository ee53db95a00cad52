"""Without a font, Chinese would print as boxes, and nothing would say so."""

import re
import subprocess

from django.utils.translation import gettext_lazy as _

CHINESE = re.compile("[一-鿿]")
NO_CHINESE_FONT = _(
    "No Chinese font is installed, so PDFs with Chinese in them cannot be printed. Install one, such as "
    "fonts-wqy-microhei, and restart."
)
_is_found = False


def has_chinese(text: str) -> bool:
    return CHINESE.search(text) is not None


def lacks_chinese_font() -> bool:
    """False where fontconfig cannot be asked."""
    global _is_found
    if not _is_found:
        try:
            listed = subprocess.run(["fc-list", ":lang=zh-cn", "file"], capture_output=True, timeout=60, check=True)
            _is_found = bool(listed.stdout.strip())
        except (OSError, subprocess.SubprocessError):
            _is_found = True
    return not _is_found
