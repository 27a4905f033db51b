"""Packs many curves tightly, for assets/js/drag/frames.js to unpack."""

import zlib
from collections.abc import Sequence

import numpy as np

from surto.models.engine.formulas import Array

# Of the 32 in single precision. Each value stays within 1/4,096 of itself, on a log axis too.
_DROPPED_BITS = 12


def pack_curves(curves: Sequence[Array]) -> bytes:
    """Their single-precision values end to end, in about a tenth of the room.

    Read as integers, the values of a smooth curve have small second differences. Those are split into four
    planes of bytes, of which three are then almost empty.
    """
    bits = np.concatenate([np.zeros(2), *curves], dtype="<f4").view("<u4")
    rounded = (bits + (1 << _DROPPED_BITS - 1)) >> _DROPPED_BITS
    # The offset keeps a small negative difference within the lowest byte.
    planes = (np.diff(rounded, 2) + 128).view(np.uint8).reshape(-1, 4).T
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    return packer.compress(planes.tobytes()) + packer.flush()
