"""Certificates of passed appraisals, and their public register."""
