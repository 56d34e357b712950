"""``python -m tfpl_formulas`` is the command ``tfpl``."""

import sys

from tfpl_formulas.cli import main

if __name__ == "__main__":
    sys.exit(main())
