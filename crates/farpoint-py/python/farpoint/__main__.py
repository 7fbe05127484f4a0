"""The `farpoint` command."""

import signal
import sys

from farpoint import _core


def main() -> int:
    # Python would hold Ctrl-C back until the work was done.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(["farpoint", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
