"""`make handouts`: a PDF for each lecture, problem set and page of drills, and one of them all."""

import sys
from pathlib import Path

from heatcourse.course import position
from heatcourse.publishing import command, drills
from heatcourse.publishing.pages import Figure, folders, notebooks, number_of, page
from heatcourse.publishing.paper import pdf, picture, to_typst

KINDS = {"notebooks": "lecture", "exercises": "problems", "solutions": "solutions"}


def build(out: Path, scratch: Path, solutions: bool) -> None:
    """Build the course as PDF files."""
    write(out, scratch, solutions, drills.pages())


def write(out: Path, scratch: Path, solutions: bool, drill_pages: dict[Path, drills.DrillPage]) -> None:
    def embed(figure: Figure) -> str:
        return picture(figure.png, figure.alt, scratch, is_live=bool(figure.code))

    paths = [path for folder in folders(solutions) for path in notebooks(folder)]
    texts = {name_of(path): page(path, embed, on_paper=True) for path in paths}
    texts |= {name_of(lecture, "drills"): drilled.on_paper for lecture, drilled in drill_pages.items()}
    chapters = []
    for name in sorted(texts, key=lambda name: position(number_of(name))):
        chapters.append(to_typst(texts[name], name, scratch))
        (out / name).write_bytes(pdf("handout", chapters[-1], name, scratch))
    (out / "book.pdf").write_bytes(pdf("book", "\n#pagebreak()\n".join(chapters), "book.pdf", scratch))


def name_of(path: Path, kind: str = "") -> str:
    return f"{path.stem}-{kind or KINDS[path.parent.name]}.pdf"


if __name__ == "__main__":
    sys.exit(command.main(build, "build/handouts"))
