"""Background work as database rows, carried out by Celery."""
