"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.history import Release

RELEASES = {
    "1": [
        Release("46fc8a70c7948bec"),  # 0.1.0
    ],
}
