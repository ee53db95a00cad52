"""The product: from typed text to a reducer, its documents and its quote. docs/architecture.md is the map."""

from selector.compat.importer import install

install()
