"""One HTML file for a campaign, the claims or a gap study. It opens offline and holds no script."""

from .page import publish, write_report

__all__ = ["publish", "write_report"]
