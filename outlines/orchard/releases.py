"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.history import Release

RELEASES = {
    "1": [
        Release("04ea373db6cba230"),  # 0.1.0
    ],
}
