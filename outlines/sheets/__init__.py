"""Spec tables and field workbooks as Excel, Word and CSV files, for any outline."""
