"""The walk-throughs and the glossary, served from docs/walkthroughs, and the header's link to them."""

from surto.components.shell.feature import Feature

from . import link, pages

MANUAL = Feature("manual", header=link.help_link, routes=pages.ROUTES)
