call tvim#indent#Use({'ignored': '^\s*#.*', 'opens': '\%^\%$x', 'closes': '\%^\%$x'})
