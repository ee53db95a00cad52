#!/usr/bin/env python
from selector.cli import main

if __name__ == "__main__":
    main()
