let current_compiler = 'python'
CompilerSet makeprg=python3\ %:S
CompilerSet errorformat=%E\ \ File\ \"%f\"\\,\ line\ %l%.%#,%-C\ \ \ \ %.%#,%Z%m,%-G%.%#
