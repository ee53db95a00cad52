"""Spreadsheets as people save them. Catalogue imports and drive lists both read and write through here."""
