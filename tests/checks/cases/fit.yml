the inverse would fit:
  class: E53
  fields: |
    - {id: A, name: A, path: ->P01->PC67}
    - {id: B, name: B, path: ->P7->E4}
  findings: |
    models/m.yml:6: warning: A: P01 starts from PC0 Typed CRM Property, not E53 Place; the inverse fits: did you mean P01i? [domain]
    models/m.yml:7: warning: B: P7 starts from E4 Period, not E53 Place; the inverse fits: did you mean P7i? [domain]
    models/m.yml:7: warning: B: P7 leads to E53 Place, not E4 Period; the inverse fits: did you mean P7i? [range]

another property would fit:
  class: D1
  fields: |
    - {id: A, name: A, path: ->P46i->D1}
    - {id: B, name: B, path: ->P52->E39}
    - {id: C, name: C, path: ->P94i->E65->P14.1->E55}
    - {id: D, name: D, path: ->P42i->E17}
  findings: |
    models/m.yml:6: warning: A: P46i starts from E18 Physical Thing, not D1 Digital Object; `P106i forms part of` would fit [domain]
    models/m.yml:6: warning: A: P46i leads to E18 Physical Thing, not D1 Digital Object; `P106i forms part of` would fit [range]
    models/m.yml:7: warning: B: P52 starts from E18 Physical Thing, not D1 Digital Object; `P105 right held by` would fit [domain]
    models/m.yml:8: warning: C: P14.1 starts from PC14 carried out by, not E65 Creation; reach it with P01i->PC14 [domain]
    models/m.yml:9: warning: D: P42i starts from E55 Type, not D1 Digital Object; `P141i was assigned by` would fit [domain]

ranges:
  fields: |
    - {id: A, name: A, path: ->P2->E53}
    - {id: B, name: B, path: ->P108i->E7}
    - {id: C, name: C, path: ->P1->rdf:literal}
    - {id: D, name: D, path: ->P3->E33}
  findings: |
    models/m.yml:6: warning: A: P2 leads to E55 Type, not E53 Place [range]
    models/m.yml:7: warning: B: P108i leads to E12 Production, not E7 Activity; write the narrower class, E12 [range]
    models/m.yml:8: warning: C: P1 leads to E41 Appellation, not a literal; write P1->E41, then a property that takes the text [range]
    models/m.yml:9: warning: D: P3 leads to a literal, not E33 Linguistic Object; end the path with P3->rdf:literal [range]

one of several classes is enough:
  class: E36/D9
  fields: |
    - {id: A, name: A, path: ->P138->E21}
    - {id: B, name: B, path: ->L11i->D7}
    - {id: C, name: C, path: ->P1->E41 + E33->P72->E56}
  findings: ""

a node has the classes that any path gives it:
  fields: |
    - {id: A, name: A, path: "->P52->E21[owner]"}
    - {id: B, name: B, path: "->P52->E39[owner]->P98i->E67"}
    - {id: C, name: C, path: "->P51->E39[former]->P98i->E67"}
  findings: |
    models/m.yml:8: warning: C: P98i starts from E21 Person, not E39 Actor; write the narrower class, E21 [domain]

E1 covers every class, and general vocabularies go with any:
  fields: |
    - {id: A, name: A, path: ->P01i->PC62->P141i->E13}
    - {id: B, name: B, path: ->dcterms:creator->E39}
    - {id: C, name: C, path: ->P2->skos:Concept->skos:broader->E55->skos:inScheme->E32}
    - {id: D, name: D, path: ->P53->E53->geo:hasGeometry->geo:Geometry->geo:asWKT}
    - {id: E, name: E, path: ->dc:format}
    - {id: F, name: F, path: ->P01i->PC62->rdfs:label}
  findings: ""

a root class in the path:
  fields: |
    - {id: A, name: A, path: E18->P108i->E12}
    - {id: B, name: B, path: E21->P98i->E67}
  findings: |
    models/m.yml:7: warning: B: the path starts from E21 Person, not E22 Human-Made Object; correct the class before the first arrow, or move the field to another model [domain]

a collection's first step is checked if it has a class:
  files:
    collections/a.yml: |
      name: Birth
      class: E53
      fields: [{id: A, name: A, path: ->P98i->E67}]
    collections/b.yml: |
      name: Death
      fields: [{id: B, name: B, path: ->P100i->E69}]
  findings: |
    collections/a.yml:3: warning: A: P98i starts from E21 Person, not E53 Place [domain]

P1 and P2 for P01 and P02:
  class: E12
  fields: |
    - {id: A, name: A, path: ->P1i->PC14->P2->E39}
  findings: |
    models/m.yml:6: warning: A: P1i starts from E41 Appellation, not E12 Production; did you mean P01i? [domain]
    models/m.yml:6: warning: A: P2 leads to E55 Type, not E39 Actor; did you mean P02? [range]

advice that would mislead is not given:
  class: D1
  fields: |
    - {id: A, name: A, path: ->P138->E1}
    - {id: B, name: B, path: ->la:equivalent->xsd:anyURI}
  findings: |
    models/m.yml:6: warning: A: P138 starts from E36 Visual Item, not D1 Digital Object; `P67 refers to` would fit [domain]
    models/m.yml:7: warning: B: la:equivalent leads to E1 CRM Entity, not xsd:anyURI; write la:equivalent->E1, whose IRI is the value [range]
