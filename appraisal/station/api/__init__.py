"""The HTTP API under /api/v1. It calls the same services and checks as the pages."""
