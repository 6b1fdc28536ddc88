" Menus for :emenu and :popup. `:source $VIMRUNTIME/menu.vim` defines them, and delmenu.vim removes them.
if exists('g:did_install_default_menus') | finish | endif
let g:did_install_default_menus = 1

anoremenu 10.10 &File.&Open\.\.\. :edit<Space>
anoremenu 10.20 &File.&New :confirm enew<CR>
anoremenu 10.30 &File.&Save :confirm write<CR>
anoremenu 10.40 &File.Save\ &As\.\.\. :saveas<Space>
anoremenu 10.50 &File.&Close :confirm close<CR>
anoremenu 10.60 &File.E&xit :confirm qall<CR>

for s:parent in ['20 &Edit', '1 PopUp']
  execute 'anoremenu' s:parent . '.&Undo u'
  execute 'anoremenu' s:parent . '.&Redo <C-R>'
  execute 'vnoremenu' s:parent . '.Cu&t "+d'
  execute 'vnoremenu' s:parent . '.&Copy "+y'
  execute 'nnoremenu' s:parent . '.&Paste "+P'
  execute 'inoremenu' s:parent . '.&Paste <C-R><C-O>+'
  execute 'nnoremenu' s:parent . '.Select\ &All ggVG'
endfor

anoremenu 40 &Tools.&Make :make<CR>
anoremenu 40 &Tools.&List\ Errors :copen<CR>
anoremenu 40 &Tools.&Next\ Error :cnext<CR>
anoremenu 40 &Tools.&Previous\ Error :cprevious<CR>
anoremenu 40 &Tools.&Spelling :setlocal spell!<CR>

anoremenu 70 &Window.&New <C-W>n
anoremenu 70 &Window.S&plit <C-W>s
anoremenu 70 &Window.Split\ &Vertically <C-W>v
anoremenu 70 &Window.Close\ &Others :confirm only<CR>
anoremenu 70 &Window.&Equal\ Size <C-W>=

anoremenu 9999 &Help.&Overview :help<CR>
anoremenu 9999 &Help.&Version :version<CR>
