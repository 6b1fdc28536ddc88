call tvim#ftplugin#Code('//', {'suffixesadd': '.php'})
