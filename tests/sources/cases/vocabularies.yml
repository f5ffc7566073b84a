a name that is no vocabulary's:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: Name tipes}"
  vocabularies/n.yml: "{name: Name types, terms: aat:1}"
  findings: |
    fields/a.yml:1: error: A: there is no vocabulary "Name tipes"; did you mean "Name types"? [unknown-reference]

labels without IRIs:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: [oil, aat:1]}"
  findings: |
    fields/a.yml:1: error: A: "oil" is not a term; write an IRI and a label, such as aat:300404670 "preferred terms" [bad-value]

a fault in a vocabulary that is used is reported once:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: Media}"
  vocabularies/v.yml: "name: Media\ntrems: [aat:1]"
  findings: |
    vocabularies/v.yml:2: error: "trems" is not a key of a vocabulary; did you mean "terms"? [bad-value]

a missing file:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: v}"
  vocabularies/v.yml: "file: v.ttl"
  findings: |
    vocabularies/v.yml:1: error: there is no file "v.ttl" in vocabularies/ or in the source folder [bad-file]

a collection that the file lacks:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: v}"
  vocabularies/v.yml: "file: v.ttl\ncollection: Paints"
  vocabularies/v.ttl: "<urn:a> a <http://www.w3.org/2004/02/skos/core#Concept> ."
  findings: |
    vocabularies/v.yml:2: error: the file has no collection "Paints"; it has none [unknown-reference]

a row without an IRI:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: v}"
  vocabularies/v.yml: "file: v.csv"
  vocabularies/v.csv: "IRI,Label\n,tempera\naat:1,oil"
  findings: |
    vocabularies/v.csv:2: warning: "tempera" has no IRI, so it is left out [unread-vocabulary]

two vocabularies with one id:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55, vocabulary: V}"
  vocabularies/a.yml: "{id: V, terms: aat:1}"
  vocabularies/b.yml: "{id: V, terms: aat:2}"
  findings: |
    vocabularies/b.yml:1: error: vocabularies/a.yml already has the id "V" [duplicate-id]

files that serve something else:
  fields/a.yml: "- {id: A, name: A, path: ->P2->E55}"
  vocabularies/broken.yml: "a: [b"
  vocabularies/list.yml: "- oil"
  vocabularies/notes.csv: "a,b"
  vocabularies/ours.yml: "terms: [oil]"
  findings: |
    vocabularies/ours.yml:1: note: this file is not read as a vocabulary: "oil" is not a term; write an IRI and a label, such as aat:300404670 "preferred terms" [unread-vocabulary]
