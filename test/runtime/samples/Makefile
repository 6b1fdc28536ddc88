# Builds the program.
SOURCES = a.c \
	b.c

all: $(SOURCES)
	cc -o "$@" $^
