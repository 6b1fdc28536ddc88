package main

import (
	"fmt"
)

// Names a number.
func name(n int) string {
	switch {
	case n < 0 ||
		n > 9:
		return `raw {`
	default:
		if n == 1 &&
			ready() {
			fmt.Println("one")
		}
	}
	return ""
}
