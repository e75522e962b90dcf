"""The booklets on the site."""

from pathlib import Path

from generator.site.edition import Chapter, Edition
from generator.task import Manual


def task_downloads(chapter: Chapter) -> list[str]:
    """Markdown links for the task's page."""
    return []


def manual_downloads(manual: Manual) -> list[str]:
    """Markdown links for the manual's part of the home page."""
    return []


def write_booklets(edition: Edition, site: Path) -> None:
    """Puts every linked booklet into the site's folder."""
