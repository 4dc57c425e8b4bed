"""How a lecture looks under jupyterlab-deck. The style is stored in each notebook, and applies only there."""

from typing import Any

TEXT, SMALL, CODE = 27, 22, 18  # pixels, on a screen of 1280 × 720


def slide_style() -> dict[str, Any]:
    """Notebook metadata for jupyterlab-fonts, which comes with the deck."""
    sizes = {
        "--jp-content-font-size1": TEXT,
        "--jp-content-font-size3": 30,  # a slide's title
        "--jp-content-font-size4": 36,  # that of a slide which starts a section
        "--jp-content-font-size5": 44,  # the lecture's
        "--jp-code-font-size": CODE,
        "--jp-widgets-font-size": CODE,
        "--heatlib-caption-size": 20,
    }
    panel = {name: f"{size}px" for name, size in sizes.items()}
    panel |= {"--jp-content-line-height": "1.45", "--jp-widgets-inline-width-tiny": "96px"}
    panel |= {"padding": "0 12px", "place-content": "start !important", "counter-reset": "slide"}
    has_result = ":has(.jp-OutputArea-child):not([data-jpf-cell-tags*=show-code])"
    title = {"color": "var(--jp-brand-color0)", "margin": "0 0 6px !important", "line-height": "1.4"}
    title |= {"padding-top": "10px"}  # room for mathematics, which is taller than words
    number = {"content": "counter(slide)", "float": "right", "font-size": f"{CODE}px", "color": "#777"}
    number |= {"margin-left": "24px", "padding": "2px 8px", "border": "1px solid #ccc"}
    rules = {
        # Each slide has one title, and no other cell has any, so the titles count the slides.
        ":is(h1, h2, h3)": title | {"counter-increment": "slide"},
        ":is(h2, h3)::before": number,
        # No line may end within a formula, or between a formula and its full stop.
        "mjx-container, & mjx-break": {"white-space": "nowrap"},
        "mjx-container:not([display])::after": {"content": "'\N{WORD JOINER}'"},
        "li": {"margin": "0.5em 0"},
        ".jp-MarkdownCell p": {"margin": "10px 0"},
        # JupyterLab lets a notebook scroll past its end, which would push a slide off the screen.
        ".jp-WindowedPanel-outer::after": {"display": "none"},
        ".jp-Cell": {"content-visibility": "visible !important", "contain": "none !important"},
        ".jp-Cell.jp-mod-active": {"box-shadow": "none !important", "outline": "none"},
        ".jp-Collapser, & .jp-collapseHeadingButton, & .jp-InternalAnchorLink": {"display": "none"},
        f".jp-CodeCell{has_result} .jp-Cell-inputWrapper": {"display": "none"},
        ".jp-RenderedText pre": {"font-size": f"{SMALL}px", "padding-bottom": "12px"},
        ".jp-RenderedHTMLCommon table": {"font-size": f"{SMALL}px"},
        "mjx-container[display]": {"margin": "0.45em 0 !important"},
        ".heatlib-picture": {"display": "block", "width": "1080px", "max-height": "470px"}
        | {"object-fit": "contain", "margin": "0 auto"},
        ".heatlib-explorer": {"max-width": "980px !important", "margin": "0 auto"},
        ".heatlib-upload .widget-label": {"min-width": "160px"},
        ".heatlib-upload .widget-hbox": {"max-width": "none !important"},
        ".heatlib-upload .widget-inline-hbox, & .heatlib-upload button": {"min-width": "360px"},
        ".widget-readout": {"min-width": "80px", "max-width": "none"},
    }
    nested = {f"& {selector}": rule for selector, rule in rules.items()}
    margins = {"#main:has(&)": {"background": "var(--jp-layout-color0)"}}  # where the side bars were
    styles = {":root": {"&.jp-Deck": panel | nested | margins}}
    return {"@deathbeds/jupyterlab-fonts": {"styles": styles}}
