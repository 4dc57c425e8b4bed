"""Feedback as a file: a web page, or a notebook. Neither needs a network, and a student's text stays text."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import jinja2
import nbformat

from heatcourse.authoring.refresh import METADATA
from heatcourse.grading.feedback import Block
from heatcourse.grading.markup import PASTED, as_html
from heattutor.checking.verdict import COLOURS

PAGE = Path(__file__).with_name("feedback.html")
BARS = {"good": COLOURS["right"], "bad": COLOURS["wrong"], "numbers": "#0072B2"}
TAGS = {"title": "h1", "heading": "h3", "label": "h5"}


def as_file(name: str, blocks: Sequence[Block]) -> str | bytes:
    """Of the kind that its name promises."""
    if name.endswith(".ipynb"):
        return as_notebook(blocks)
    return zipped({"feedback.html": as_page(blocks)}) if name.endswith(".zip") else as_page(blocks)


def zipped(files: Mapping[str, str | bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def as_page(blocks: Sequence[Block]) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True)
    template = environment.from_string(PAGE.read_text(encoding="utf-8"))
    return template.render(blocks=blocks, bars=BARS, tags=TAGS, as_html=_typeset)


@lru_cache(maxsize=200)  # every student's page has the same questions
def _typeset(markdown: str) -> str:
    """MathML leaves no space round the name of a function, so cos nx would run together."""
    return re.sub(r"<mi>(?=[a-z]{2,}</mi>)", '<mi class="function">', as_html(markdown))


def as_notebook(blocks: Sequence[Block]) -> str:
    """It has no code to run. Each block is a cell, so that an unclosed fence or $ spoils no other."""
    cells = [
        nbformat.v4.new_markdown_cell(_markdown(block), id=f"feedback-{i}") for i, block in enumerate(blocks)
    ]
    return str(nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata=METADATA)))


def _markdown(block: Block) -> str:
    if block.kind == "prose":
        return block.text
    if block.kind in ("essay", "remark"):
        return _without_html_or_links(block.text)
    if block.kind == "code":
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", block.text))])
        return f"{fence}python\n{block.text}\n{fence}"
    text = _as_entities(block.text)
    if block.kind == "picture":
        return f'<img alt="{text}" src="data:image/png;base64,{_as_entities(block.picture)}" width="800">'
    tag = TAGS.get(block.kind, "div")
    bar = f"border-left: 5px solid {BARS[block.kind]}; padding: 0.2em 0.8em; " if block.kind in BARS else ""
    return f'<{tag} class="tex2jax_ignore mathjax_ignore" style="{bar}white-space: pre-wrap">{text}</{tag}>'


def _as_entities(text: str) -> str:
    """Whatever HTML, Markdown or MathJax would act on."""
    return re.sub(r"""[<>&"$`*_\\[\]\r\n]""", lambda found: f"&#{ord(found[0])};", text)


def _without_html_or_links(markdown: str) -> str:
    """A space after < or ] stops a tag or a link, and changes no formula. Pasted pictures stay."""
    return re.sub(rf"<(?=[A-Za-z/!?])|\](?=:|\((?!{PASTED.pattern}\)))", r"\g<0> ", markdown)
