"""Times, sizes and ratios as the tables write them."""


def duration(seconds: float) -> str:
    return f"{seconds:,.{2 if seconds < 10 else 1 if seconds < 100 else 0}f} s"


def size(memory: float) -> str:
    return f"{memory / 1e6:.0f} MB" if memory < 1e9 else f"{memory / 1e9:.2f} GB"


def times(ratio: float) -> str:
    return f"{ratio:.2f}×"
