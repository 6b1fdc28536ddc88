call tvim#ftplugin#Code('//', {'suffixesadd': '.ts,.tsx,.d.ts,.js,.jsx,.json'})
