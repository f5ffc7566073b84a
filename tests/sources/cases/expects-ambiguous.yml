two models of one name, and an id that settles it:
  models/a.yml: |
    name: Kiln
    class: E22
    fields:
      - {id: A.1, name: Part, path: ->P46->E22, expects: Kiln}
      - {id: A.2, name: Whole, path: ->P46i->E22, expects: b}
  models/b.yml: |
    name: Kiln
    class: E22
  findings: |
    models/a.yml:4: warning: A.1: expects "Kiln", which names both models/a.yml and models/b.yml; use the id, such as "a", or rename one of them [expects-ambiguous]

a model and a collection of one name are told apart by the type:
  models/a.yml: |
    name: Kiln
    class: E22
    fields:
      - {id: A.1, name: Part, path: ->P46->E22, expects: Kiln}
      - {id: A.2, name: Whole, path: ->P46i->E22, type: Collection, expects: Kiln}
  collections/b.yml: |
    name: Kiln
    class: E22
  findings: ""
