"""What a run means: headline figures, shortages and warnings."""
