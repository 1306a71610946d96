def reminders(user):
    yield "An older reminder.", "/"
