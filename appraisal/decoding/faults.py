"""What a decoder finds wrong with a file. The caller words it."""


class Damaged(Exception):
    pass


class Locked(Exception):
    """It needs a password."""


class TooManyPixels(Exception):
    pass
