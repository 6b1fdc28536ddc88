call tvim#ftplugin#Code('//', {'suffixesadd': '.js,.jsx,.mjs,.ts,.tsx,.json'})
