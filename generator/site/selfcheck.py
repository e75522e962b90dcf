"""The self-check page of a task."""

from generator.site.edition import Chapter
from generator.site.page import Page


def check_page(chapter: Chapter) -> Page:
    return Page(f"{chapter.task.id}/check.html", "Самопроверка", [])
