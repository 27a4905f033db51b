"""Learns the outlook's networks from public data, and writes models/outlook/weights.npz.

Usage: python scripts/learn_outlook.py DATA_FOLDER. The data are those of Italy's Dipartimento della
Protezione Civile, Fundação SEADE, the CDC's FluSight hub, Fiocruz's InfoGripe and InfoDengue, and
Wesley Cota.
"""

import sys
from pathlib import Path

from outlook_study.recipe import learn, teaching
from outlook_study.sources import read_sources

from surto.models.outlook.network import WEIGHTS_FILE

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    learn(teaching(read_sources(Path(sys.argv[1])))).save(WEIGHTS_FILE)
