"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.history import Release

RELEASES = {
    "2021": [
        Release("0ccb37a563a4a20a"),  # 0.1.0
    ],
}
