"""From a sheet to rows: its shape and layout, what each column is, and each row's date, place and ages."""
