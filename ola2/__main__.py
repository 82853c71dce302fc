"""The `ola2` command, and `python -m ola2`."""

import sys


def main() -> None:
    try:
        from ola2 import cli
    except KeyboardInterrupt:  # The command line cannot yet answer for itself.
        sys.exit("error: interrupted.")
    cli.main()


if __name__ == "__main__":
    main()
