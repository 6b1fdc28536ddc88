call tvim#ftplugin#Set({'commentstring': '# %s', 'comments': ':#,fb:-,fb:*', 'textwidth': 72, 'formatoptions': 'tlnq',
      \ 'formatlistpat': '^\s*\%(\d\+[.)]\|[-*+]\)\s\+', 'modeline': 0, 'undofile': 0})
