"""What a tablet is given for working offline, and what it sends back."""
