"""What the scripts in static/field say, by the keys that they give to `say`."""

from . import entering, instruments, leaving, pictures, results, syncing


def words() -> dict[str, str]:
    parts = (syncing, entering, results, pictures, instruments, leaving)
    return {key: text for part in parts for key, text in part.words().items()}
