name: muskv prove
description: Proves in Lean that no step of a Skia optimizer's traces changes the image

inputs:
  traces:
    description: Folders with traces at or below them, one per line
    default: traces
  tactic:
    description: checker, or grind
    default: checker
  lean:
    description: official (installed with elan), or wheel
    default: official
  timeout:
    description: Seconds that one run of Lean may take
    default: "600"
  shard:
    description: I/N, to prove the I-th of N shares of the traces
    default: "1/1"
  junit:
    description: Where to write JUnit XML, if anywhere
    default: ""

runs:
  using: composite
  steps:
    - name: Install the pinned Lean
      if: inputs.lean == 'official'
      shell: bash
      run: |
        export PATH="$HOME/.elan/bin:$PATH"
        if ! command -v elan >/dev/null; then
          curl --proto '=https' -sSfL https://elan.lean-lang.org/elan-init.sh |
            sh -s -- -y --no-modify-path --default-toolchain none
        fi
        toolchain=$(cat "$GITHUB_ACTION_PATH/lean-project/lean-toolchain")
        elan run --install "$toolchain" lean --version
        echo "$HOME/.elan/bin" >>"$GITHUB_PATH"

    - name: Install muskv
      shell: bash
      run: |
        cargo install --locked --force --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/muskv"
        echo "$RUNNER_TEMP/muskv/bin" >>"$GITHUB_PATH"

    - name: Prove
      shell: bash
      # Inputs arrive as variables, so that none is ever read as shell code.
      env:
        TRACES: ${{ inputs.traces }}
        TACTIC: ${{ inputs.tactic }}
        MUSKV_LEAN: ${{ inputs.lean }}
        TIMEOUT: ${{ inputs.timeout }}
        SHARD: ${{ inputs.shard }}
        JUNIT: ${{ inputs.junit }}
      run: |
        folders=()
        while IFS= read -r folder; do
          if [ -n "$folder" ]; then folders+=("$folder"); fi
        done <<<"$TRACES"
        muskv prove --github --tactic="$TACTIC" --timeout="$TIMEOUT" --shard="$SHARD" \
          ${JUNIT:+"--junit=$JUNIT"} -- "${folders[@]}"
