"""Headlines, figures and verdicts, for the page and for print."""
