call tvim#ftplugin#Set({'wrap': 0})
