#!/usr/bin/env python3
"""The same as the `epura` command."""

from epura.cli import main

if __name__ == "__main__":
    main()
