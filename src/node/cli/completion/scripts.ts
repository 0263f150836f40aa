/**
 * Each script passes the words typed so far to `slipway __complete`, and offers the lines that it prints, or else
 * files. So a saved script never goes out of date.
 */
export const SCRIPTS = new Map([
  [
    "bash",
    `# Completion for slipway. In ~/.bashrc: eval "$(slipway setup-completion bash)"
_slipway() {
  local word description
  COMPREPLY=()
  while IFS=$'\\t' read -r word description; do
    COMPREPLY+=("\${word#--*=}")
  done < <(slipway __complete "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _slipway slipway
case $(alias rbt 2>/dev/null) in *slipway*) complete -o default -F _slipway rbt ;; esac
`,
  ],
  [
    "zsh",
    `#compdef slipway
# Completion for slipway. In ~/.zshrc, after compinit: eval "$(slipway setup-completion zsh)"
_slipway() {
  local -a choices
  choices=(\${(f)"$(slipway __complete "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  choices=(\${choices/$'\\t'/:})
  if (( $#choices )); then _describe slipway choices; else _files; fi
}
if [[ $funcstack[1] == _slipway ]]; then _slipway "$@"; else compdef _slipway slipway; fi
`,
  ],
  [
    "fish",
    `# Completion for slipway. In ~/.config/fish/config.fish: slipway setup-completion fish | source
function __slipway_complete
    set -l current (commandline -ct)
    set -l choices (slipway __complete (commandline -opc)[2..] "$current" 2>/dev/null)
    if set -q choices[1]
        printf '%s\\n' $choices
    else
        __fish_complete_path "$current"
    end
end
complete -c slipway -f -a '(__slipway_complete)'
`,
  ],
]);
