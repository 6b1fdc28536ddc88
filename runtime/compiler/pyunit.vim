" Leaves 'makeprg' alone, as each project runs its tests in its own way.
let current_compiler = 'pyunit'
CompilerSet errorformat=%E\ \ File\ \"%f\"\\,\ line\ %l%.%#,%-C\ \ \ \ %.%#,%Z%m,%-G%.%#
