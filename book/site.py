"""`python -m book.site` is another name for `python -m heatcourse.publishing.site`."""

import sys

from heatcourse.publishing import command, site

if __name__ == "__main__":
    sys.exit(command.main(site.build, "build/site"))
