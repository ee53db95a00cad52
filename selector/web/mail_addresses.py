"""Domains in other scripts, written as mail servers need them.

Python and Django use IDNA 2003, which turns großmann.example into grossmann.example: someone else's domain.
"""

from email.utils import formataddr, parseaddr


def ascii_domain(domain: str) -> str:
    """Raises `ValueError` for a name that IDNA 2008 does not allow.

    >>> ascii_domain("großmann.example")
    'xn--gromann-2va.example'
    """
    if domain.isascii():
        return domain
    import idna

    return idna.encode(domain, uts46=True).decode()


def ascii_address(address: str) -> str:
    """An address, with or without a name before it."""
    if address.isascii():
        return address
    name, mailbox = parseaddr(address)
    local, _at, domain = mailbox.rpartition("@")
    return formataddr((name, f"{local}@{ascii_domain(domain)}"))
