name: Cup
class: E22

sections:
  - name: Name
    fields:
      - id: cup.name
        name: Name
        path: ->P1->E41[name]
        type: Collection
        expects: Name

  - name: Kind
    fields:
      - id: cup.kind
        name: Kind
        description:
          en: Its shape.
          de: Die Form.
        path: ->P2->E55[kind]
        type: Concept
        vocabulary: kinds

  - name: Material
    fields:
      - id: cup.material
        name: Material
        example: clay
        path: ->P45->E57[material]
        type: Concept
        deprecated: true
