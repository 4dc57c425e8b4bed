"""The course as a web site and on paper."""
