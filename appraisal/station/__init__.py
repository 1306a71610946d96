"""Wiring that may use every other app: serving, the demo, backups, the desk."""
