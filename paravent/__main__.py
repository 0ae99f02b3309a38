"""`python -m paravent`."""

import sys

from paravent.cli import main

sys.exit(main())
