"""The `casteljau` command."""

import os
import signal
import sys

from . import _native


def main() -> int:
    """Runs the command in a process that is set up as the plain binary's is."""
    # Python's handler would note a Ctrl-C, and act on it only once the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        # A file that is opened later must not take the place of a standard stream that is closed.
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
            os.set_inheritable(descriptor, True)
        os.close(descriptor)
    return _native.command(["casteljau", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
