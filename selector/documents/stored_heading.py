"""What a document takes from the letterhead, as plain data that a quote can freeze."""

from typing import NotRequired, TypedDict


class Heading(TypedDict):
    company: str
    address: str
    has_logo: bool
    hidden_makers: NotRequired[list[str]]
