"""Names and numbers that are the same however they were typed."""

import unicodedata


def folded(text: str) -> str:
    """Without case, spaces and the full-width letters of a Chinese keyboard."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())
