version: "2"

linters:
  default: standard
  enable:
    - depguard
    - durationcheck
    - errorlint
    - exhaustive
    - gocheckcompilerdirectives
    - misspell # with no locale set, British and American spellings both pass
    - nolintlint
    - unconvert
  settings:
    depguard:
      rules:
        audit:
          files: ["**/compiler/internal/audit/**"]
          deny:
            - pkg: lccc/compiler/internal/lower
              desc: the audit prices a plan without the code that made the model
            - pkg: lccc/compiler/internal/pwl
              desc: the audit prices a plan without the code that made the model
            - pkg: lccc/compiler/internal/thermal
              desc: the audit works out the need for heat on its own
        input:
          files: ["**/compiler/internal/input/**"]
          deny:
            - pkg: lccc/compiler/internal/study
              desc: the readers of users' files know nothing of studies
    exhaustive:
      default-signifies-exhaustive: true
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      - linters: [misspell] # French for December
        path: input/meter/
        text: decembre
      - linters: [misspell] # tests misspell it on purpose
        path: _test\.go$
        text: efficency

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
