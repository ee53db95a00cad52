from tests.drives.conftest import size

__all__ = ["size"]
