call tvim#ftplugin#Code('//', {'expandtab': 0, 'shiftwidth': 0, 'softtabstop': 0})
