"""The course as a web site and on paper. This is not part of the installed library."""
