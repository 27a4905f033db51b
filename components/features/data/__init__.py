"""The Data view: reading observations, laying them over the model, and fitting."""
