"""Tables as files that a spreadsheet opens correctly. A table is {heading: column}."""

from .tables import Table, to_csv, to_xlsx

__all__ = ["Table", "to_csv", "to_xlsx"]
