import sys

from heatlib.forwarding import main

if __name__ == "__main__":
    sys.exit(main())
