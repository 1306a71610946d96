files = []


def stored_files():
    return files


def breaks():
    yield "An older break."
