"""What a person does on the account pages."""

from django.urls import reverse

from tests.support import people

NEW_PASSWORD = "a-new-one-for-tests-7"
TWICE = {"password": NEW_PASSWORD, "password_again": NEW_PASSWORD}


def log_in(username, password=people.PASSWORD, query=""):
    client = people.client_for(None)
    response = client.post(
        reverse("accounts:login") + query, {"username": username, "password": password}
    )
    return client, response


def is_in(client):
    return client.get(reverse("accounts:profile")).status_code == 200


def can_log_in(username, password=people.PASSWORD):
    return is_in(log_in(username, password)[0])


def post(user, name, /, *args, **data):
    return people.client_for(user).post(reverse(f"accounts:{name}", args=args), data)
