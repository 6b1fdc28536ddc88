import sys


class Counter:
    """Counts words.

      An indented line of text:
    and more.
    """

    def count(self, lines, least=1):
        # Empty lines do not count.
        sizes = [
            len(line.split())
            for line in lines
        ]
        if not sizes:
            return 0
        elif sum(sizes,
                 0) < least:
            print("few:")
        else:
            sys.exit(1)
        return sum(sizes)
