// Plain text is printable ASCII: each byte is one char and one cell, so it needs no measuring.

export const NOT_PLAIN = /[^ -~]/;

export const isPlainByte = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
