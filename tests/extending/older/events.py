EVENTS = {"older.noted": "Noted %(what)s", "older.hidden": lambda data: "Hidden"}
STAFF_ONLY = {"older.hidden"}
