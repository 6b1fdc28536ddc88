" Cool colours on dark grey.
call tvim#colors#Apply('slate', 'dark', {'text': 253, 'back': 235, 'panel': 237, 'chosen': 238, 'faint': 246,
      \ 'red': 210, 'orange': 216, 'yellow': 186, 'green': 114, 'cyan': 116, 'blue': 111, 'purple': 183})
