"""The catalogue: its tables, and the admin's ways of keeping them right. It knows nothing of the product."""

import selector  # noqa: F401  Importing it makes the released names of both packages work.
