"""An archived application as one ZIP file that can be read without this software."""
