call tvim#ftplugin#Code('//', {'suffixesadd': '.java', 'includeexpr': "tr(v:fname, '.', '/')"})
