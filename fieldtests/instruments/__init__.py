"""The register of instruments, and the facts about them that go into a record."""
