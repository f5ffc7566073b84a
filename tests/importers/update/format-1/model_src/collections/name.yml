name: Name
class: E41

fields:
  - id: name.remark
    name: Remark
    path: ->P3->rdfs:Literal
    type: String
    max: 1
  - id: name.text
    name: Text
    path: ->P190->rdfs:Literal
    type: String
    min: 1
    max: 1
  - id: name.type
    name: Type
    path: ->P2->E55[type]
    type: Concept
