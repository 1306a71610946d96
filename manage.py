#!/usr/bin/env python3
"""Run a management command from the checkout."""

from appraisal.cli import main

if __name__ == "__main__":
    main()
