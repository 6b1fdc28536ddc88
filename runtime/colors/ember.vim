" Warm colours on near black.
call tvim#colors#Apply('ember', 'dark', {'text': 223, 'back': 233, 'panel': 235, 'chosen': 237, 'faint': 245,
      \ 'red': 203, 'orange': 208, 'yellow': 214, 'green': 142, 'cyan': 108, 'blue': 109, 'purple': 175})
