"""The error that users see without a traceback."""


class InputError(Exception):
    """Something that you supplied is wrong. The message names the file, the field and the cause.

    Example:
        >>> try:
        ...     fishevo.simulate("nea_cod", f=-0.1)
        ... except fishevo.InputError as error:
        ...     print(error)
        f: should be a number from 0 to 5, or one for each year
    """
