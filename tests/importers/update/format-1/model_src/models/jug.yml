name: Jug
class: E22

sections:
  - name: Name
    fields:
      - id: jug.name
        name: Name
        path: ->P1->E41[name]
        type: Collection
        expects: Name
