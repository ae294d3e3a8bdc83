"""Where the files that ship with the package lie."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """A shipped folder: inside the package when installed from a wheel, at the root of a checkout otherwise."""
    package = Path(__file__).parent
    installed = package / "shipped" / folder
    return installed if installed.is_dir() else package.parents[1] / folder
