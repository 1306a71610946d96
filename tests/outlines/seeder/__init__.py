"""A made-up outline for push seeders. docs/adding-an-outline.md walks through these files."""
