"""Each edition's rules as they were released, oldest first, and what each release corrected."""

from outlines.history import Release

RELEASES = {
    "1": [
        Release("6fbc880660e9ed50"),  # 0.1.0
    ],
}
