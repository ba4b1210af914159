"""`python -m spec.proofs.translator`: print the translation of the package."""

import sys
from pathlib import Path

import enestrom_phragmen
from spec.proofs.translator import UntranslatableError, translate

if __name__ == "__main__":
    try:
        print(translate(Path(enestrom_phragmen.__file__).parent))
    except UntranslatableError as error:
        sys.exit(str(error))
