call tvim#ftplugin#Set({'commentstring': '<!-- %s -->', 'comments': 'fb:*,fb:-,fb:+,n:>',
      \ 'formatoptions': substitute(&formatoptions, '[roln]', '', 'g') . 'ln', 'formatlistpat': '^\s*\%(\d\+[.)]\|[-*+]\)\s\+'})
