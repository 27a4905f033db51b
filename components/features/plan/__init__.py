"""The Plan view: what is asked of models/planning, and how its answers are put."""
