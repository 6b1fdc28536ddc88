call tvim#ftplugin#Code('--', {'comments': 's1:/*,mb:*,ex:*/,:--'})
