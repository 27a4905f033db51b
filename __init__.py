"""Surto: epidemic curves, and when wards, ICUs and ventilators run out."""
