"""What the outlines say. Nothing here knows of applications or people."""
