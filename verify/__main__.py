"""``python -m verify`` is the ``crosscheck`` command."""

from .cli import main

if __name__ == "__main__":
    main()
