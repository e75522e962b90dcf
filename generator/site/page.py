"""A page of the site, before any output draws it."""

from dataclasses import dataclass

from generator.document.blocks import Block, Heading


@dataclass(frozen=True)
class Page:
    """`address` starts at the site's root and ends in .html. `title` is plain text, shielded if a user's."""

    address: str
    title: str
    blocks: list[Block]

    @property
    def root(self) -> str:
        return "../" * self.address.count("/")

    @property
    def sections(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 2 and block.anchor]
