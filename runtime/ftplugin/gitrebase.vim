call tvim#ftplugin#Set({'commentstring': '# %s', 'comments': ':#', 'modeline': 0, 'undofile': 0})
