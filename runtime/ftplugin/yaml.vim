" YAML forbids tabs in an indent.
call tvim#ftplugin#Code('#', {'expandtab': 1, 'shiftwidth': 2, 'softtabstop': 2})
