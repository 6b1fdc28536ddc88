call tvim#ftplugin#Code('#')
