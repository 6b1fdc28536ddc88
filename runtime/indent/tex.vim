call tvim#indent#Use({'ignored': '\\[{}%\\]\|%.*\|\\\%(begin\|end\){document}', 'opens': '\\begin\>\|{\|\\\[',
      \ 'closes': '\\end\>\|}\|\\]', 'unfinished': '\%^\%$x'}, ',0=\\end')
