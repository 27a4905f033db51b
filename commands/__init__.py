"""The commands of `surto`, one module a group. cli.py adds each group's `commands`.

A command imports what it computes with inside its function, so that the others start quickly.
"""
