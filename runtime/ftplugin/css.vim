call tvim#ftplugin#Code('//', {'commentstring': '/* %s */', 'comments': 's1:/*,mb:*,ex:*/'})
