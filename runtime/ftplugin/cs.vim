call tvim#ftplugin#Code('//')
