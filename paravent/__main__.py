"""`python -m paravent`."""

import sys

from paravent.cli import main

# The server's worker processes import this module again.
if __name__ == "__main__":
    sys.exit(main())
