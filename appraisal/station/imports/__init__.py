"""The pages that take in a spec table or a field workbook from a file, through one preview."""
