" Removes all menus, so that menu.vim can be read again.
aunmenu *
tlunmenu *
unlet! g:did_install_default_menus
