"""A scenario as one print-ready HTML file that needs no script and no other file."""

from .document import briefing

__all__ = ["briefing"]
