call tvim#indent#Use({'ignored': '<!--.\{-}\%(-->\|$\)\|=\@1<="[^"]*"', 'opens': '<\a', 'closes': '</\|/>', 'middle': '\%(^\s*\)\@<=>$'}, ',<>>')
