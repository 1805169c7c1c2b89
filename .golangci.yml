version: "2"

run:
  timeout: 15m
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gochecknoinits # bj solve is timed as a whole process
    - gocognit
    - gocritic
    - intrange
    - makezero
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - thelper
    - unconvert
    - usetesting
    - wastedassign
  settings:
    depguard: # the order of imports in docs/contributing.md
      rules:
        # What faces the user asks the layers beneath it, and never the engine.
        front:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/bjkit/*.go"
            - "${base-path}/cmd/**"
            - "${base-path}/internal/show/**"
          deny:
            - { pkg: example.com/burdetjohnson/internal/engine, desc: this layer solves nothing }
            - { pkg: example.com/burdetjohnson/internal/diamond, desc: this layer solves nothing }
        gonb:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/**"
            - "!${base-path}/bjkit/*.go"
            - "!${base-path}/internal/cell/**"
          deny:
            - { pkg: github.com/janpfeifer/gonb, desc: only bjkit and internal/cell know the kernel }
        # Each rule holds for its layer and for all that are below it.
        beneath-bjkit:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/internal/**"
            - "${base-path}/bjkit/*/**"
            - "${base-path}/data/**"
            - "${base-path}/plots/**"
          deny:
            - { pkg: example.com/burdetjohnson/bjkit$, desc: imports point down }
            - { pkg: example.com/burdetjohnson/cmd, desc: imports point down }
        beneath-show:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/internal/**"
            - "${base-path}/bjkit/*/**"
            - "${base-path}/data/**"
            - "!${base-path}/internal/show/**"
            - "!${base-path}/internal/cell/**"
          deny:
            - { pkg: example.com/burdetjohnson/internal/show, desc: imports point down }
            - { pkg: example.com/burdetjohnson/internal/cell, desc: imports point down }
            - { pkg: example.com/burdetjohnson/plots, desc: imports point down }
        teaching:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/internal/teaching/**"
          deny:
            - { pkg: example.com/burdetjohnson/internal/study, desc: imports point down }
        algorithms:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/bjkit/lift/**"
            - "${base-path}/bjkit/gauge/**"
            - "${base-path}/bjkit/corner/**"
            - "${base-path}/bjkit/dual/**"
            - "${base-path}/internal/diamond/**"
            - "${base-path}/internal/prooftree/**"
          deny:
            - { pkg: example.com/burdetjohnson/internal/study, desc: imports point down }
            - { pkg: example.com/burdetjohnson/internal/teaching, desc: imports point down }
        # From here down, a rule lists all that its layer may import.
        engine:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/internal/engine/**"
          allow:
            - example.com/burdetjohnson/internal/engine
            - example.com/burdetjohnson/bjkit/verify$
            - example.com/burdetjohnson/bjkit/ip
            - example.com/burdetjohnson/bjkit/exact
          deny:
            - { pkg: example.com/burdetjohnson, desc: imports point down }
        checker:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/bjkit/verify/**"
          allow:
            - example.com/burdetjohnson/bjkit/verify/internal
            - example.com/burdetjohnson/bjkit/ip
            - example.com/burdetjohnson/bjkit/exact
          deny:
            - { pkg: example.com/burdetjohnson, desc: the checker shares no code with the solver }
        models:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/internal/algebra/**"
            - "${base-path}/internal/family/**"
            - "${base-path}/internal/problems/**"
            - "${base-path}/data/**"
          allow:
            - example.com/burdetjohnson/internal/family
            - example.com/burdetjohnson/bjkit/ip
            - example.com/burdetjohnson/bjkit/exact
            - example.com/burdetjohnson/internal/atomicfile
            - example.com/burdetjohnson/internal/excerpt
            - example.com/burdetjohnson/internal/scan
            - example.com/burdetjohnson/internal/sheet
            - example.com/burdetjohnson/internal/spelling
            - example.com/burdetjohnson/internal/textfile
          deny:
            - { pkg: example.com/burdetjohnson, desc: imports point down }
        problems-and-small-pieces:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/bjkit/ip/**"
            - "${base-path}/bjkit/exact/**"
            - "${base-path}/plots/**"
            - "${base-path}/internal/**"
            - "!${base-path}/internal/algebra/**"
            - "!${base-path}/internal/cell/**"
            - "!${base-path}/internal/diamond/**"
            - "!${base-path}/internal/engine/**"
            - "!${base-path}/internal/family/**"
            - "!${base-path}/internal/problems/**"
            - "!${base-path}/internal/prooftree/**"
            - "!${base-path}/internal/show/**"
            - "!${base-path}/internal/study/**"
            - "!${base-path}/internal/teaching/**"
            - "!${base-path}/internal/testkit/**"
          allow:
            - example.com/burdetjohnson/bjkit/exact
            - example.com/burdetjohnson/internal/atomicfile
            - example.com/burdetjohnson/internal/excerpt
            - example.com/burdetjohnson/internal/scan
            - example.com/burdetjohnson/internal/sheet
            - example.com/burdetjohnson/internal/spelling
            - example.com/burdetjohnson/internal/textfile
          deny:
            - { pkg: example.com/burdetjohnson, desc: imports point down }
    errcheck:
      exclude-functions:
        # Printing for people; whatever must arrive is checked where it is flushed.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    thelper:
      test: { begin: false }
      benchmark: { begin: false }
      tb: { begin: false }
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - example.com/burdetjohnson

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
