"""The `roundel` command."""

import signal
import sys

from . import _native


def main() -> None:
    """Hands the process over to the command, with the signals as any program finds them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["roundel", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
