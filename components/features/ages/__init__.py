"""The parts of the Ages view: its edits, what it shows, and its words."""
