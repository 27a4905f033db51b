"""The commands of `surto`, one module a group. Each module has a `commands` that cli.py adds.

A command imports what it computes with inside its function, so that the others start quickly.
"""
