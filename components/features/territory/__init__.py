"""Choosing a territory: its words, its list of regions and its edits."""
