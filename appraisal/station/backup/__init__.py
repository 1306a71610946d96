"""Backups that any later version can restore, on either database. docs/backup.md has the format."""
