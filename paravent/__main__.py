"""The entry point of `paravent` and `python -m paravent`."""

import gc
import sys


def run() -> int:
    # Starting up makes many objects and no garbage: collecting as often as usual takes a third of
    # the command's time, and collecting on the way out frees nothing that matters.
    gc.set_threshold(100_000)
    from paravent.cli import main

    status = main()
    gc.freeze()
    return status


# Worker processes import this module again.
if __name__ == "__main__":
    sys.exit(run())
