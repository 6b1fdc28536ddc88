call tvim#ftplugin#Set({'commentstring': '# %s', 'modeline': 0})
