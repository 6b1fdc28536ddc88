call tvim#ftplugin#Code('#', {'comments': ':#,:;'})
