"""The version. Asking the installed metadata for it would slow the start of every run."""

VERSION = "0.1.0"
