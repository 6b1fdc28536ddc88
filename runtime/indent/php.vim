call tvim#indent#UseBraces({'continued': '^\s*\%(->\|[?:.]\s\|&&\|||\)', 'margin': '^<?\|^?>'})
