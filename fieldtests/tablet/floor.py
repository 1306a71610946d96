"""The oldest browsers that the scripts and styles work in.

Pages name them, static/site/floor.js recognises older ones, and scripts/check_floor.py holds every
script, style and template to them.
"""

FLOOR = {"chrome": 89, "safari": 15}
