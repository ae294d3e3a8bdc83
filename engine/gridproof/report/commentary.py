"""The author's Markdown, as markup that can hold nothing but text."""

from markupsafe import Markup

from gridproof.report.layout import Block, CommentBlock
from gridproof.report.presentation import Presentation


def commentary(place: str, presentation: Presentation) -> list[Block]:
    if place not in presentation.commentary:
        return []
    from markdown_it import MarkdownIt

    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    tokens = markdown.parse(presentation.commentary[place])
    for token in tokens:
        if token.type.startswith("heading_"):  # Below the report's own headings, and out of its bookmarks.
            token.tag = "h5"
    return [CommentBlock(Markup(markdown.renderer.render(tokens, markdown.options, {})))]
