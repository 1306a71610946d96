"""What others contribute to a record: accepted outside reports, and a panel of experts."""
