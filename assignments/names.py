"""Puts names in Russian alphabetical order, whatever the database's collation."""

# Ё sorts with Е; the Belarusian І and Ў follow И and У.
_ORDER = str.maketrans({"ё": "е", "і": "и\uffff", "ў": "у\uffff", "'": None, "’": None, "ʼ": None})


def sort_key(name: str) -> str:
    return name.lower().translate(_ORDER)
