"""`python -m book.handouts` is another name for `python -m heatcourse.publishing.handouts`."""

import sys

from heatcourse.publishing import command, handouts

if __name__ == "__main__":
    sys.exit(command.main(handouts.build, "build/handouts"))
