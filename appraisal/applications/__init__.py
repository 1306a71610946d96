"""An application: its declaration, its files and its stages."""
