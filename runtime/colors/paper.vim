" Ink colours on off-white.
call tvim#colors#Apply('paper', 'light', {'text': 235, 'back': 255, 'panel': 254, 'chosen': 251, 'faint': 242,
      \ 'red': 124, 'orange': 130, 'yellow': 94, 'green': 28, 'cyan': 30, 'blue': 25, 'purple': 90})
