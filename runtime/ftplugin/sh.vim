call tvim#ftplugin#Code('#', {}, {'match_words':
      \ '\<if\>:\<el\%(if\|se\)\>:\<fi\>,\<\%(for\|while\|until\|select\)\>:\<done\>,\<case\>:\<esac\>'})
