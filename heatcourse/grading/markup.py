"""A student's Markdown as HTML that can do nothing: it has typeset maths and pasted pictures, and no more."""

import html
import re
from functools import cache
from typing import Any

import nh3
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

TEXT = "p br hr h1 h2 h3 h4 h5 h6 em strong code pre blockquote ul ol li table thead tbody tr th td img div"
MATHS = (
    "math mrow mi mn mo ms mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover "
    "mtable mtr mtd mstyle mpadded mphantom menclose"
)
LOOKS = "display displaystyle mathvariant stretchy fence form linethickness columnalign width accent"
LONGEST_FORMULA = 5000  # characters
PASTED = re.compile(r"data:image/(?:png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+")
# Between two operands, as in 2*kappa*t, x**2 and [u]_0, or raised, as in T^*.
OPERATOR = re.compile(r"(?<=[^\W_]|[)\]}|'$])(?:\*+|_+)(?=[^\W_]|[(\[{|\\$])|(?<=\^)\*")


def as_html(markdown: str) -> str:
    markdown = re.sub(r"\\\((.+?)\\\)", r"$\1$", re.sub(r"(?s)(?<!\\)\\\[(.+?)\\\]", r"$$\1$$", markdown))
    markdown = re.sub(r"(?m)^ *\|.*", _with_bars_spelled_out, markdown)
    return nh3.clean(
        _parser().render(markdown),
        tags={*TEXT.split(), *MATHS.split()},
        attributes={"img": {"src", "alt"}, "ol": {"start"}}
        | dict.fromkeys(MATHS.split(), set(LOOKS.split())),
        attribute_filter=lambda tag, name, value: value if name != "src" or PASTED.fullmatch(value) else None,
        url_schemes={"data"},
    )


def without_pictures(markdown: str) -> str:
    """A pasted picture is many thousands of characters, which no spreadsheet's cell can hold."""
    return re.sub(r"data:image/[\w+.-]+;base64,[A-Za-z0-9+/=]+", "a picture", markdown)


def _with_bars_spelled_out(row: re.Match[str]) -> str:
    """In a table, the bars of $|f|$ would end the cell."""
    return re.sub(r"\$(?! )[^$]+(?<! )\$", lambda maths: re.sub(r"(?<!\\)\|", r"\\vert ", maths[0]), row[0])


def _operator(state: StateInline, silent: bool) -> bool:
    """Markdown would take two of them for emphasis, and drop both from a formula."""
    found = OPERATOR.match(state.src, state.pos, state.posMax)
    if found:
        if not silent:
            state.pending += found[0]
        state.pos = found.end()
    return bool(found)


def _picture(renderer: Any, tokens: Any, index: int, *rest: Any) -> str:
    if PASTED.fullmatch(tokens[index].attrs["src"]):
        return str(renderer.image(tokens, index, *rest))
    return "<em>[a picture that is not in the notebook, or is of a kind that is not shown]</em>"


@cache
def _parser() -> Any:
    """HTML and links are left as the text that was typed."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["link", "autolink"])
    parser.inline.ruler.before("emphasis", "operator", _operator)
    parser.add_render_rule("image", _picture)
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True, renderer=_maths)
    return parser.use(amsmath_plugin, renderer=lambda latex: _maths(latex, {"display_mode": True}))


def _maths(latex: str, options: dict[str, Any]) -> str:
    typed = f"<code>{html.escape(latex)}</code>"
    if len(latex) > LONGEST_FORMULA:
        return typed
    latex = re.sub(r"\{(?:aligned|gathered|align|gather\*?)\}", "{align*}", latex)
    latex = re.sub(r"\\(?:begin|end)\{equation\*?\}", "", latex)
    try:
        return str(convert(latex, display="block" if options["display_mode"] else "inline"))
    except Exception:  # the converter raises errors of many kinds
        return typed
