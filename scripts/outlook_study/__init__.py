"""The data, training and scoring behind scripts/learn_outlook.py and scripts/validate_outlook.py."""
