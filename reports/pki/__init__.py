"""Certificates and PDF signatures. Nothing here touches the database."""
