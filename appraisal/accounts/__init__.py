"""People, companies and the station's own details."""
