"""Shares whole beds or people out in proportion."""

from collections.abc import Sequence


def apportion(total: int, weights: Sequence[int]) -> list[int]:
    """Whole numbers that add up to `total`, by the method of largest remainders."""
    whole = sum(weights)
    shares = [divmod(total * weight, whole) for weight in weights]
    counts = [count for count, _ in shares]
    for index in sorted(range(len(shares)), key=lambda index: -shares[index][1])[: total - sum(counts)]:
        counts[index] += 1
    return counts
