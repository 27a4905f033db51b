"""From rows to series: how each column is counted, which are used, and what is amiss in their values."""
