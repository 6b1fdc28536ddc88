#include <stdio.h>

/*
 * Counts the words of a line.
 */
static int count(const char *line)
{
	int words = 0;
	for (int i = 0; line[i] != '\0'; i++) {
		if (line[i] == ' ')
			words++;
	}
	return words;
}
