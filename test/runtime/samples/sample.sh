#!/bin/sh
# Sorts its arguments into kinds.
describe() {
  for name in "$@"; do
    case $name in
      *.c | *.h)
        echo "source: $name"
        ;;
      -*) echo 'flag' ;;
    esac
    if [ -d "$name" ]; then
      ls "$name" |
        wc -l
    else
      cat <<END
no folder, if you ask
END
    fi
  done
}
