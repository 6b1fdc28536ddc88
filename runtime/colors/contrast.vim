" Bright colours on black, for poor light and tired eyes.
call tvim#colors#Apply('contrast', 'dark', {'text': 231, 'back': 16, 'panel': 234, 'chosen': 240, 'faint': 250,
      \ 'red': 204, 'orange': 215, 'yellow': 227, 'green': 120, 'cyan': 87, 'blue': 117, 'purple': 219})
