"""Slow work, done in other processes and followed by the page through assets/js/core/jobs.js."""
