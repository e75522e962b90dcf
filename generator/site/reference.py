"""The reference section."""

from generator.site.edition import Chapter, Edition
from generator.site.page import Page


def reference_pages(edition: Edition) -> list[Page]:
    return []


def reference_links(chapter: Chapter) -> list[str]:
    """Markdown links from a task's page to the formulas that it uses."""
    return []
