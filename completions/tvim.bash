# Completion for tvim in bash: flags after a dash, tags after -t, and otherwise files.
_tvim() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  if [[ ${COMP_WORDS[COMP_CWORD - 1]} == -t ]]; then
    choices=$(cut -f1 tags 2>/dev/null | grep -E '^[[:alnum:]_]+$')
  elif [[ $word == -* ]]; then
    choices=$(tvim --help | grep -oE '^ +--?[[:alpha:]][[:alpha:]-]*')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -o bashdefault -F _tvim tvim
