"""`python -m ola2`."""

from ola2.cli import main

if __name__ == "__main__":
    main()
