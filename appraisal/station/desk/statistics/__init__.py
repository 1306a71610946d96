"""What the station has done and found, counted with pandas."""
