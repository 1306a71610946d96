"""The Django project: settings, routes, and the apps that the field and report work build on."""
