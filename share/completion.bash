# bash completion for rockstarc
# shellcheck shell=bash

_rockstarc_offer() { mapfile -t COMPREPLY < <(compgen "$@" -- "$current"); }

_rockstarc() {
  local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
  # bash cuts "--std=2" into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $option,$current in
  --std,*) _rockstarc_offer -W 'auto 1 2 2-preview 2018' ;;
  --emit,*) _rockstarc_offer -W 'ast rir llvm bc asm obj exe html runtime' ;;
  --target,*) _rockstarc_offer -W "$("${COMP_WORDS[0]}" --print-targets 2>/dev/null)" ;;
  --cpu,*) _rockstarc_offer -W native ;;
  --color,*) _rockstarc_offer -W 'auto always never' ;;
  --diagnostics-format,*) _rockstarc_offer -W 'text sarif' ;;
  --print-after,* | --disable-pass,* | --passes,*)
    _rockstarc_offer -W "$("${COMP_WORDS[0]}" --print-passes 2>/dev/null | sed 's/ .*//')"
    ;;
  -o,*) _rockstarc_offer -f ;;
  *,-W*)
    _rockstarc_offer -W "-Werror $("${COMP_WORDS[0]}" --print-warnings 2>/dev/null |
      sed 's/^/-Wno-/; s/ .*//')"
    ;;
  *,-*)
    _rockstarc_offer -W '-o -O0 -O1 -O2 -O3 -g -c -S -emit-llvm -w -Werror -Wno- -v --std= --emit=
      --target= --cpu= --print-targets --print-warnings --run --check --explain --color=
      --diagnostics-format= --time --version --help --print-passes --print-after= --disable-pass=
      --passes= --verify-each --check-claims --remarks --repl --lsp --no-quotes -s --format -i
      -gline-tables-only'
    if [[ ${COMPREPLY[*]} == *[=-] ]]; then compopt -o nospace 2>/dev/null; fi
    ;;
  *) _rockstarc_offer -f -X '!*.rock' -o plusdirs ;;
  esac
}

complete -o filenames -F _rockstarc rockstarc
