"""Which hard situations an instance reached. Each module holds tables of named tests."""

from .outcome import Outcome, Situations

__all__ = ["Outcome", "Situations"]
