"""Reads Brazil's official tables of people (IBGE) and beds (CNES) into the places; see docs/places.md."""
