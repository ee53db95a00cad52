"""Ranges that admins add: their order codes, their ratings, and the workbook that holds one."""
