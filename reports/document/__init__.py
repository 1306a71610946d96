"""What a report and its raw record say. `reports.pdf` draws them."""
